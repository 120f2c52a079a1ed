import { ok } from '../support/http';
import { eventually, startRelay } from '../support/net';
import { startRedis } from '../support/redis';
import { type Env, type Standing, startStanding } from '../support/standing';
import { hurrying, Load, noticesAfter } from './support/load';
import { startOwnPostgres } from './support/postgres';
import { startWorld, type Subscriber, type World } from './support/world';

jest.setTimeout(300_000);

let world: World;
let postgres: Awaited<ReturnType<typeof startOwnPostgres>>;
let redis: Awaited<ReturnType<typeof startRedis>>;
let relay: Awaited<ReturnType<typeof startRelay>>;
let load: Load;
const apis: Standing[] = [];
const workers: Standing[] = [];
const subscribers: Subscriber[] = [];

// The second API process reaches the database through a relay.
beforeAll(async () => {
  [world, postgres, redis] = await Promise.all([startWorld(), startOwnPostgres(), startRedis()]);
  relay = await startRelay(postgres.url);
  const first = await startStanding({
    role: 'api',
    // So that no routine read can stand in for a webhook that was lost.
    config: { reconciliation: { intervalHours: 8760 } },
    env: { ...world.env, DATABASE_URL: postgres.url, REDIS_URL: redis.url },
  });
  const [second, ...rest] = await Promise.all([
    first.another({ role: 'api', env: { DATABASE_URL: relay.url } }),
    first.another({ role: 'worker' }),
    first.another({ role: 'worker' }),
  ]);
  apis.push(first, second);
  workers.push(...rest);
  for (let i = 0; i < 10; i++)
    subscribers.push(await world.subscriber(first, i % 2 ? 'stripe' : 'chargebee'));
  load = new Load(subscribers, apis);
});

/** A stall says what is waiting, which tells a slow retry from a lost webhook. */
const progress = (among?: Subscriber[]) =>
  hurrying(apis[0], eventually(load.progress(among))).catch(async (error: Error) => {
    const jobs = await apis[0].sql(`SELECT * FROM jobs WHERE kind LIKE 'inbox.%' AND key <> ''`);
    const events = await apis[0].sql(
      `SELECT subject, status, attempts, last_error FROM webhook_events WHERE status <> 'applied'`,
    );
    const now = new Date(await apis[0].now());
    throw new Error(`${error.message}\n${JSON.stringify({ now, jobs, events }, null, 1)}`);
  });
const refused = () => eventually(() => expect(load.statuses).toContain(503));

async function restartAll(env: Env = {}) {
  for (const group of [apis, workers]) {
    for (const [index, process] of group.entries()) {
      await process.stop('SIGKILL');
      group[index] = await process.restart({ env });
    }
  }
}

/** Runs `fault` under load, and then checks what must hold after any fault. */
async function survives(fault: () => Promise<unknown>) {
  load.statuses.clear();
  load.start();
  try {
    await progress();
    await fault();
    for (const { anonymous } of [...apis, ...workers])
      await eventually(() => ok(anonymous.get('/health/ready')));
    await progress();
    await hurrying(apis[0], load.stop('finish'));
  } finally {
    await load.stop('abort');
  }
  expect([...load.statuses].filter((status) => status !== 200 && status !== 503)).toEqual([]);

  const [{ admin, sql }] = apis;
  for (const [{ id }, changes] of load.changes) {
    for (const api of apis)
      await eventually(async () => expect((await api.standing(id)).notices).toEqual(noticesAfter(changes)));
    // One more for the first read.
    const entries = `/admin/api/audit?accountId=${id}&action=subscription.changed`;
    for (const path of [entries, `${entries}&actor=webhook`])
      expect((await ok(admin.get(path))).total).toBe(changes + 1);
  }
  const count = [...load.changes.values()].reduce((sum, changes) => sum + changes);
  const events = () => sql('SELECT status, count(*)::int FROM webhook_events GROUP BY 1');
  await hurrying(
    apis[0],
    eventually(async () => expect(await events()).toEqual([{ status: 'applied', count }])),
  );
}

it('nothing is lost or doubled when each process is killed in turn', () => survives(() => restartAll()));

it('work goes on while Redis is flushed, is down, and comes back empty', () =>
  survives(async () => {
    await redis.flush();
    await progress();
    await redis.stop();
    await progress();
    await redis.start();
    await eventually(async () => expect(await redis.call('client', 'list')).toContain('cmd=bzpopmin'));
  }));

it.each(['clean', 'crash'] as const)('every process outlives a %s restart of PostgreSQL', (how) =>
  survives(async () => {
    await postgres.stop(how);
    await refused();
    await postgres.start();
  }),
);

it('every process outlives a PostgreSQL that hangs', () =>
  survives(async () => {
    await postgres.freeze();
    await refused().finally(postgres.thaw);
  }));

it('a process that was cut off says that it is stale, and is right as soon as it stops saying so', async () => {
  const { id, change } = await world.subscriber(apis[0]);
  const ask = async () => {
    const { body, headers } = await apis[1].api.get(`/v1/accounts/${id}/standing`);
    return { state: body.state, stale: headers.get('standing-stale') };
  };
  await survives(async () => {
    expect(await ask()).toEqual({ state: 'subscribed', stale: null });
    relay.cut();
    await change('cancel', { atOnce: true });
    await ok(apis[0].admin.post(`/admin/api/accounts/${id}/reread`));
    await progress();
    expect(await ask()).toEqual({ state: 'subscribed', stale: 'true' });
    relay.mend();
    const first = await eventually(async () => {
      const answer = await ask();
      expect(answer.stale).toBeNull();
      return answer;
    });
    expect(first.state).toBe('past_due_grace');
  });
});

it('a provider that is down holds up no other, takes no access away, and is caught up with', () =>
  survives(async () => {
    const recover = world.wire.answer('stripe', null);
    await progress(subscribers.filter(({ provider }) => provider === 'chargebee'));
    await eventually(async () =>
      expect(
        await apis[0].sql(`SELECT FROM webhook_events WHERE status = 'pending' AND attempts > 0`),
      ).toHaveLength(5),
    );
    for (const { id } of subscribers) expect(await apis[0].state(id)).toBe('subscribed');
    recover();
  }));

it('after all that, the audit log is whole and no process has logged an error', async () => {
  expect(await apis[0].command(['audit', 'verify'])).toMatchObject({ code: 0 });
  for (const { output } of [...apis, ...workers]) {
    expect(
      output.stderr.split('\n').filter((line) => line && !/^\{"level":"(info|warn)"/.test(line)),
    ).toEqual([]);
  }
});

describe('with BullMQ on PostgreSQL', () => {
  afterAll(() => restartAll({ REDIS_URL: redis.url }));

  it('nothing is lost or doubled by the move from Redis, nor when each process is killed in turn', () =>
    survives(() =>
      restartAll({ REDIS_URL: undefined })
        .then(() => progress())
        .then(() => restartAll()),
    ));

  it('nor by a crash of PostgreSQL', () =>
    survives(async () => {
      await postgres.stop('crash');
      await refused();
      await postgres.start();
    }));
});

it('with Redis down, a process starts, does its work and stops cleanly', async () => {
  await redis.stop();
  expect(await Promise.all([...workers, apis[1]].map((process) => process.stop()))).toEqual([0, 0, 0]);
  const alone = await apis[0].restart({ role: 'all' });
  await world.subscriber(alone);
  expect(await alone.stop()).toBe(0);
  expect(alone.output.stderr.match(/The queue is unreachable/g)).toHaveLength(1);
});
