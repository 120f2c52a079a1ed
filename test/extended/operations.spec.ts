import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client as Postgres } from 'pg';
import { parse } from 'yaml';
import { tempFolder } from '../support/cleanup';
import { ok, outcome } from '../support/http';
import { eventually } from '../support/net';
import { ADMIN_KEY, API_KEY, type Env, ROOT, runCommand, startStanding } from '../support/standing';
import { CREDENTIALS, startWire } from '../support/wire';

const SECRET = 'a-secret-of-at-least-32-characters';

it.each<[Env, RegExp]>([
  [{ PORT: 'eighty' }, /PORT must be a number/],
  [
    { DATABASE_URL: 'postgres://127.0.0.1:1/none' },
    /STANDING_SECRET is required outside the sandbox: set it/,
  ],
  [
    { STANDING_SANDBOX: 'true', DATABASE_URL: 'postgres://u:hunter2@127.0.0.1:1/none' },
    /Cannot connect to PostgreSQL.*Check DATABASE_URL/,
  ],
  [
    { STANDING_SANDBOX: 'true', STRIPE_SECRET_KEY: 'sk_live_hunter2' },
    /STRIPE_SECRET_KEY points at real money/,
  ],
  [
    { NODE_ENV: 'production', STANDING_SECRET: SECRET },
    /standing\.yaml: the config file cannot be read.*STANDING_CONFIG/,
  ],
])('%j stops the start with one message, which holds no secret', async (env, message) => {
  const { code, stderr } = await runCommand(['serve'], env);
  expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(message)]]);
  expect(stderr).not.toContain('hunter2');
});

it('a bad config file stops the start with its name, the line, the key and the fix', async () => {
  const file = join(tempFolder(), 'billing.yaml');
  writeFileSync(
    file,
    'product: { name: A, url: https://a.example.com }\nplans: [{ key: a, name: A }]\npolicy:\n  graceDays: -1\n',
  );
  expect(await runCommand(['serve'], { STANDING_CONFIG: file })).toMatchObject({
    code: 1,
    stderr: `${file}, line 4: policy.graceDays must be at least 0.\n`,
  });
});

it('with no DATABASE_URL, the embedded database is shared with commands, stops with the service and keeps its data', async () => {
  // The folder is private to whoever runs the test, root included.
  const folder = tempFolder();
  const first = await startStanding({
    env: { DATABASE_URL: undefined, STANDING_SANDBOX: undefined, STANDING_DATA_DIR: folder },
  });
  const id = await first.createAccount();
  expect(await first.command(['migrate'])).toMatchObject({ code: 0, stdout: 'The schema is up to date.\n' });
  expect(await first.state(id)).toBe('trial_active');
  expect(await first.stop()).toBe(0);
  expect(existsSync(join(folder, 'postgres/postmaster.pid'))).toBe(false);
  expect((await first.command(['explain', id])).stdout).toContain('trial_active');
});

it('migrates a database from before the list indexes while an account is being changed, and loses none', async () => {
  const old = await startStanding();
  const ids = [await old.createAccount(), await old.createAccount({ verified: false })];
  const list = '/admin/api/accounts?sort=trialEndsAt';
  const before = await ok(old.admin.get(list));
  await old.sql(`
    DROP INDEX accounts_trial_end, accounts_state_trial_end, accounts_past_trial;
    DELETE FROM migrations WHERE name = 'ListIndexes1800000000900'`);

  const changing = new Postgres(old.env.DATABASE_URL);
  await changing.connect();
  await changing.query('BEGIN; SELECT FROM accounts FOR NO KEY UPDATE');
  const { stdout } = await old.command(['migrate']).finally(() => changing.end());
  expect(stdout).toContain('ListIndexes1800000000900');
  expect(before.data.map(({ id }: any) => id).sort()).toEqual(ids.sort());
  expect(await ok(old.admin.get(list))).toEqual(before);
});

it('outside the sandbox there is no sandbox, no example and no sample key, and the database keeps its mode', async () => {
  const live = await startStanding({
    config: {},
    env: { STANDING_SANDBOX: undefined, STANDING_SECRET: SECRET, STANDING_API_KEY: undefined },
  });
  for (const path of ['/sandbox/clock', '/sandbox/mail', '/example'])
    expect(await outcome(live.admin.get(path))).toBe('404 not_found');
  expect(await outcome(live.anonymous.bearer('sandbox_api_key_for_loopback_only').get('/v1/plans'))).toBe(
    '401 unauthorized',
  );
  expect(await live.sql(`SELECT tablename FROM pg_tables WHERE tablename ~ '^(sandbox|example)_'`)).toEqual(
    [],
  );
  expect(await live.command(['migrate'], { STANDING_SANDBOX: 'true' })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('belongs to a live service'),
  });
});

it('a sandbox that listens beyond loopback takes no sample key', async () => {
  const open = await startStanding({
    env: { HOST: '0.0.0.0', STANDING_API_KEY: undefined, STANDING_ADMIN_KEY: undefined },
  });
  for (const kind of ['api', 'admin']) {
    expect(
      await outcome(open.anonymous.bearer(`sandbox_${kind}_key_for_loopback_only`).get('/v1/plans')),
    ).toBe('401 unauthorized');
  }
  await open.stop();
  expect(open.output.stdout).not.toContain('for_loopback_only');
});

it('on SIGTERM a request under way is finished, and the log is JSON with no secret in it', async () => {
  const wire = await startWire();
  const standing = await startStanding({ env: { ...wire.env, LOG_LEVEL: 'debug', STANDING_SECRET: SECRET } });
  const id = await standing.createAccount();
  const { token } = await ok(
    standing.api.post(`/v1/accounts/${id}/tokens`, { memberId: 'm', role: 'admin' }),
  );
  await standing.anonymous.get(`/verify?token=${token}`);
  const checkout = () =>
    standing.anonymous.bearer(token).post(`/v1/accounts/${id}/checkout`, { plan: 'starter' });
  wire.answer(
    'POST /v1/customers',
    { status: 401, body: { error: { message: `Invalid API Key: ${CREDENTIALS.STRIPE_SECRET_KEY}` } } },
    1,
  );
  expect(await outcome(checkout())).toBe('502 provider_error');

  const held = wire.hold('POST /v1/checkout/sessions', 'reply');
  const underWay = checkout();
  await held.arrived;
  const exit = standing.stop();
  await eventually(async () =>
    expect(await outcome(standing.anonymous.get('/health/ready')).catch(() => 'closed')).not.toBe('200'),
  );
  held.release();
  expect([await outcome(underWay), await exit]).toEqual(['200', 0]);

  const { stdout, stderr } = standing.output;
  for (const line of stderr.trim().split('\n'))
    expect(JSON.parse(line)).toMatchObject({ level: expect.any(String), time: expect.any(String) });
  for (const secret of [token, SECRET, API_KEY, ADMIN_KEY, CREDENTIALS.STRIPE_SECRET_KEY])
    expect(stdout + stderr).not.toContain(secret);
});

it('the compose file runs both roles as no root user, each service with a health check', () => {
  const { services } = parse(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'), { merge: true });
  expect(Object.keys(services).sort()).toEqual(['api', 'mail', 'postgres', 'redis', 'worker']);
  for (const service of Object.values<any>(services)) {
    expect(service).toMatchObject({
      healthcheck: { test: expect.any(Array) },
      user: expect.stringMatching(/^(?!root|0)/),
    });
  }
  expect([services.api.command, services.worker.command]).toEqual([
    ['serve', '--role', 'api'],
    ['serve', '--role', 'worker'],
  ]);
});
