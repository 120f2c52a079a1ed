import { Client as Postgres } from 'pg';
import { type Client, ok, outcome } from '../support/http';
import { scrape } from '../support/metrics';
import { eventually } from '../support/net';
import { signatureOf } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';
import { startOwnPostgres } from './support/postgres';
import { EVENTS } from './support/world';

const DOWN = '503 database_unavailable';
let postgres: Awaited<ReturnType<typeof startOwnPostgres>>;
let standing: Standing;

// BullMQ runs on the same PostgreSQL, and with the sweep an hour away only it can wake the worker.
beforeAll(async () => {
  postgres = await startOwnPostgres();
  standing = await startStanding({ env: { DATABASE_URL: postgres.url, STANDING_SWEEP_SECONDS: '3600' } });
});

describe.each([
  ['is stopped', () => postgres.stop('clean'), () => postgres.start()],
  ['has crashed', () => postgres.stop('crash'), () => postgres.start()],
  ['hangs', () => postgres.freeze(), () => postgres.thaw()],
])('while the database %s', (_, fail, recover) => {
  const event = JSON.stringify({ id: 'evt_1', ...EVENTS.stripe('sub_1', 'cus_1') });
  let [warm, unverified, cold] = ['', '', ''];
  let member: Client;
  let stripe: Client;
  let interrupted: Promise<string>;
  let logged: number;

  beforeAll(async () => {
    [warm, unverified, cold] = [
      await standing.createAccount(),
      await standing.createAccount({ verified: false }),
      await standing.createAccount(),
    ];
    member = await standing.member(warm);
    stripe = standing.anonymous.with(await signatureOf(standing, 'stripe', event));
    await standing.settle();
    await standing.state(unverified);

    const rival = new Postgres(postgres.url).on('error', () => undefined);
    await rival.connect();
    await rival.query(`BEGIN; SELECT FROM accounts WHERE id = '${warm}' FOR UPDATE`);
    interrupted = outcome(standing.api.patch(`/v1/accounts/${warm}`, { name: 'Renamed' }));
    await eventually(async () =>
      expect(await standing.sql('SELECT FROM pg_locks WHERE NOT granted')).toHaveLength(1),
    );
    logged = standing.output.stderr.length;
    await fail();
    rival.connection.stream.destroy();
  });

  it('a request in the middle of its transaction gets a 503', async () =>
    expect(await interrupted).toBe(DOWN));

  it('an account in memory is answered and marked stale, for a key and for a member', async () => {
    for (const client of [standing.api, member]) {
      await eventually(async () => {
        const { status, body, headers } = await client.get(`/v1/accounts/${warm}/standing`);
        expect([status, body.state, headers.get('standing-stale')]).toEqual([200, 'trial_active', 'true']);
      });
    }
  });

  it('the guard still lets in and refuses the accounts in memory', async () => {
    const forwarded = (id: string) =>
      outcome(standing.api.with({ 'x-standing-account': id }).get('/v1/forward-auth'));
    expect(await Promise.all([warm, unverified, cold].map(forwarded))).toEqual([
      '204',
      '403 pending_verification',
      DOWN,
    ]);
    expect(await outcome(member.get('/billing/api/standing'))).toBe('200');
  });

  it('everything else gets a 503 that says when to come back, however many ask', async () => {
    const { api, admin, anonymous } = standing;
    const requests = [
      () => api.get(`/v1/accounts/${cold}/standing`),
      () => api.get(`/v1/accounts/${warm}/standing?at=2020-01-01`),
      () =>
        api
          .with({ 'idempotency-key': 'k' })
          .post('/v1/accounts', { id: 'new', name: 'New', email: 'new@example.com' }),
      () => api.post(`/v1/accounts/${warm}/checkout`, { plan: 'starter' }),
      () => api.get('/v1/changes'),
      () => member.post('/example/api/boards', { name: 'Ideas' }),
      () => admin.get('/admin/api/accounts'),
      () => admin.get('/admin/api/accounts.csv'),
      () => anonymous.post('/admin/api/sign-in', { email: 'admin@example.com', password: 'a long password' }),
      () => anonymous.get('/health/ready'),
      () => stripe.post('/webhooks/stripe', event),
    ];
    // Several times the pool, so that no answer can have come from waiting for a connection's time-out in turn.
    for (let round = 0; round < 20; round++) {
      const replies = await Promise.all(requests.map((request) => request()));
      const answers = replies.map(
        ({ status, body, headers }) => `${status} ${body.code} ${headers.get('retry-after')}`,
      );
      expect(answers).toEqual(requests.map(() => `${DOWN} 5`));
    }
  }, 30_000);

  it('the process is alive, and its metrics say what is wrong', async () => {
    expect(await outcome(standing.anonymous.get('/health/live'))).toBe('200');
    expect(await scrape(standing.admin)).toMatchObject({ standing_database_up: 0 });
  });

  it('the log does not repeat itself', () => {
    const lines = standing.output.stderr
      .slice(logged)
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    const messages = lines.map(({ msg, kind, err }) => [msg, kind, err?.message].join());
    expect(messages).toEqual([...new Set(messages)]);
    expect(lines.filter(({ level }) => level === 'error')).toEqual([]);
  });

  it('once it is back, so are fresh answers, writes and the queue, with no restart', async () => {
    await recover();
    await eventually(async () => expect(await standing.state(cold)).toBe('trial_active'));
    const { body, headers } = await standing.api.get(`/v1/accounts/${warm}/standing`);
    expect([body.state, headers.get('standing-stale')]).toEqual(['trial_active', null]);
    expect((await ok(standing.api.get(`/v1/accounts/${warm}`))).name).not.toBe('Renamed');
    const email = `owner@${warm}.test`;
    await standing.createAccount({ email, verified: false });
    await eventually(async () =>
      expect((await ok(standing.admin.get(`/sandbox/mail?to=${email}`))).data).toHaveLength(1),
    );
  });
});

it('SIGTERM stops a process whose database hangs', async () => {
  await postgres.freeze();
  expect(await standing.stop()).toBe(0);
});
