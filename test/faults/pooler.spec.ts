import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterFile } from '../support/cleanup';
import { ok } from '../support/http';
import { eventually, freePort } from '../support/net';
import { startRedis } from '../support/redis';
import { createDatabase, sql, startStanding } from '../support/standing';
import { unprivileged } from './support/postgres';
import { LIVE, startWorld } from './support/world';

async function startPgBouncer(target: string) {
  const [url, port, options] = [new URL(target), await freePort(), unprivileged()];
  writeFileSync(
    join(options.cwd, 'pgbouncer.ini'),
    `[databases]
standing = host=${url.hostname} port=${url.port || 5432} dbname=${url.pathname.slice(1)} user=${url.username} password=${url.password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 4
`,
  );
  const server = spawn('pgbouncer', ['pgbouncer.ini'], {
    ...options,
    stdio: 'ignore',
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  afterFile(() => server.kill('SIGKILL'));
  const pooled = `postgres://standing@127.0.0.1:${port}/standing`;
  await eventually(() => sql(pooled, 'SELECT 1'));
  return pooled;
}

it('behind a transaction pooler, with Redis, processes migrate, apply webhooks and hear of each other’s changes', async () => {
  const [world, redis, pooled] = await Promise.all([
    startWorld(),
    startRedis(),
    createDatabase().then(startPgBouncer),
  ]);
  const first = await startStanding({
    config: {},
    env: { ...world.env, ...LIVE, DATABASE_URL: pooled, REDIS_URL: redis.url },
  });
  const second = await first.another({ role: 'api' });
  const { id, change } = await world.subscriber(first);
  expect(await second.state(id)).toBe('subscribed');
  await ok((await change('cancel', { atOnce: true }))(first));
  await eventually(async () => expect(await second.state(id)).toBe('past_due_grace'));
  for (const command of [['reconcile'], ['audit', 'verify']])
    expect(await first.command(command)).toMatchObject({ code: 0 });
});
