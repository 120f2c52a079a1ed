import { ok, outcome } from '../support/http';
import { eventually, startRelay } from '../support/net';
import { deliver, signatureOf, subscribe } from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';

let standing: Standing;
beforeAll(async () => void (standing = await startStanding()));

const fields = (id: string) => ({
  id,
  name: 'Northwind',
  email: 'owner@northwind.example.com',
  verified: true,
});
const create = (body: unknown) => standing.api.post('/v1/accounts', body);

describe('an account', () => {
  it('has one trial, however often and however fast it is created', async () => {
    const replies = await Promise.all(Array.from({ length: 10 }, () => create(fields('a.b:c@d-e_1'))));
    expect(replies.map(({ status }) => status).sort()).toEqual([...Array(9).fill(200), 201]);
    await standing.advance(30);
    const again = await ok(create({ ...fields('a.b:c@d-e_1'), name: 'Other' }));
    expect(again).toMatchObject({
      name: 'Northwind',
      state: 'archived',
      trialEndsAt: replies[0].body.trialEndsAt,
    });
  });

  it('has the standing that the API promises', async () => {
    const { trialEndsAt, verifiedAt } = await ok(create(fields('shape')));
    expect(Date.parse(trialEndsAt) - Date.parse(verifiedAt)).toBe(21 * DAY);
    const plan = {
      notices: [],
      deletesAt: null,
      plan: 'starter',
      features: ['boards'],
      limits: { boards: 3 },
    };
    const archivedAt = new Date(Date.parse(trialEndsAt) + 7 * DAY).toISOString();
    // The second answer comes from memory.
    for (let read = 0; read < 2; read++) {
      const { body, headers } = await standing.api.get('/v1/accounts/shape/standing');
      expect(body).toEqual({
        ...{
          accountId: 'shape',
          version: expect.any(Number),
          state: 'trial_active',
          access: 'full',
          reason: 'trial_running',
          until: trialEndsAt,
          ...plan,
        },
        upcoming: [
          { from: trialEndsAt, state: 'trial_grace', access: 'read_only', reason: 'trial_ended', ...plan },
          { from: archivedAt, state: 'archived', access: 'locked', reason: 'trial_ended', ...plan },
        ],
      });
      expect(Date.parse(headers.get('standing-time')!)).toBeGreaterThanOrEqual(Date.parse(verifiedAt));
    }
  });

  it('tells its standing at a past instant by the facts of then, and at a coming one by those of now', async () => {
    const { id, trialEndsAt, createdAt } = await ok(create(fields('history')));
    const end = Date.parse(trialEndsAt);
    const states = (...instants: number[]) =>
      Promise.all(instants.map(async (at) => (await standing.standing(id, at)).state));
    const boundaries = [end - 1, end, end + 7 * DAY - 1, end + 7 * DAY];
    const expected = ['trial_active', 'trial_grace', 'trial_grace', 'archived'];
    expect(await states(...boundaries)).toEqual(expected);
    await standing.advance(40);
    await subscribe(standing, id);
    expect(await states(...boundaries, (await standing.now()) + 999 * DAY)).toEqual([
      ...expected,
      'subscribed',
    ]);
    const before = new Date(Date.parse(createdAt) - 1).toISOString();
    expect(await outcome(standing.api.get(`/v1/accounts/${id}/standing?at=${before}`))).toBe(
      '404 account_not_found',
    );

    const { code, stdout } = await standing.command(['explain', id, '--at', trialEndsAt]);
    expect([code, stdout]).toEqual([0, expect.stringContaining('read-only because its trial ended')]);
    expect(await standing.command(['explain', 'nobody'])).toMatchObject({
      code: 1,
      stderr: 'There is no such account.\n',
    });
  });

  it('has each change in an audit log that the database will not alter, with no name or address in it', async () => {
    const id = await standing.createAccount({ name: 'Private Name' });
    await ok(standing.api.patch(`/v1/accounts/${id}`, { plan: 'growth', name: 'Private Rename' }));
    const { data } = await ok(standing.admin.get(`/admin/api/audit?accountId=${id}&action=account.updated`));
    expect(data).toMatchObject([
      { actor: 'api-key:environment', details: { before: { plan: 'starter' }, after: { plan: 'growth' } } },
    ]);
    for (const statement of [
      `UPDATE audit_entries SET actor = 'x'`,
      'DELETE FROM audit_entries',
      'TRUNCATE audit_entries CASCADE',
    ]) {
      await expect(standing.sql(statement)).rejects.toThrow('append-only');
    }
    const lasting = JSON.stringify([
      await standing.sql('TABLE audit_entries'),
      await standing.sql('TABLE revisions'),
    ]);
    expect(lasting).not.toMatch(new RegExp(`Private|${id}`));
  });
});

describe('bad input', () => {
  it.each([
    [{ id: 'has space' }, 'id'],
    [{ id: 'x'.repeat(129) }, 'id'],
    [{ name: 'Line\nbreak' }, 'name'],
    [{ name: 'N\0L' }, 'name'],
    [{ name: '\ud800' }, 'name'],
    [{ name: undefined }, 'name'],
    [{ email: 'a@example.com\r\nBcc: b@example.com' }, 'email'],
    [{ email: 'a@example.com, b@example.com' }, 'email'],
    [{ plan: 'platinum' }, 'plan'],
    [{ timeZone: 'Mars/Olympus' }, 'timeZone'],
    [{ verified: 'yes' }, 'verified'],
    [{ customer: { provider: 'cash', id: 'c' } }, 'customer.provider'],
  ])('%j is refused by the name of the field', async (fault, field) => {
    const { status, headers, body } = await create({ ...fields('faulty'), ...fault });
    expect([status, headers.get('content-type')]).toEqual([
      400,
      expect.stringContaining('application/problem+json'),
    ]);
    expect(body).toMatchObject({ code: 'invalid_request', field, detail: expect.stringContaining(field) });
  });

  it.each([
    ['broken JSON', '{"id":', '400 invalid_request'],
    ['a list', '[]', '400 invalid_request'],
    ['deep nesting', '['.repeat(100_000) + ']'.repeat(100_000), '400 invalid_request'],
    ['over 1 MB', JSON.stringify({ name: 'x'.repeat(1_100_000) }), '413 body_too_large'],
  ])('a body that is %s is refused', async (_, body, refusal) => {
    expect(await outcome(create(body))).toBe(refusal);
  });

  it.each([
    ['/v1/accounts/%00/standing', '400 invalid_request'],
    ['/v1/accounts/%E0%A4%A/standing', '400 invalid_request'],
    ['/v1/accounts/nobody/standing', '404 account_not_found'],
    ['/v1/accounts/nobody/standing?at=tomorrow', '400 invalid_request'],
    ['/v1/accounts/nobody/standing?at=2027-02-30T00:00:00Z', '400 invalid_request'],
    ['/v1/nothing', '404 not_found'],
  ])('%s is %s', async (path, refusal) => {
    expect(await outcome(standing.api.get(path))).toBe(refusal);
  });
});

it('a repeated Idempotency-Key gets the first reply, and is refused for another request', async () => {
  const keyed = standing.api.with({ 'idempotency-key': 'once' });
  const replies = await Promise.all([1, 2, 3, 4].map(() => keyed.post('/v1/accounts', fields('keyed'))));
  expect(replies.map(({ status, body }) => [status, body])).toEqual(Array(4).fill([201, replies[0].body]));
  expect(replies.filter(({ headers }) => headers.has('idempotent-replayed'))).toHaveLength(3);
  expect(await outcome(keyed.post('/v1/accounts', fields('keyed-too')))).toBe('422 idempotency_key_reused');
});

it('keys and tokens open only their own routes', async () => {
  const [id, foreign] = [await standing.createAccount(), await standing.createAccount()];
  const callers = {
    nobody: standing.anonymous,
    guess: standing.anonymous.bearer('sandbox_api_key_for_loopback_only'),
    member: await standing.member(id, 'member'),
    admin: await standing.member(id, 'admin'),
    foreigner: await standing.member(foreign, 'admin'),
    apiKey: standing.api,
    adminKey: standing.admin,
  };
  const admitted = async (method: string, path: string) => {
    const entries = Object.entries(callers);
    const replies = await Promise.all(
      entries.map(([, client]) => client.send(method, `/v1/accounts/${id}${path}`)),
    );
    return entries.filter((_, i) => ![401, 403].includes(replies[i].status)).map(([name]) => name);
  };
  expect(await admitted('GET', '/standing')).toEqual(['member', 'admin', 'apiKey']);
  for (const path of ['/checkout', '/portal', '/subscription/cancel'])
    expect(await admitted('POST', path)).toEqual(['admin', 'apiKey']);
  for (const path of ['/tokens', '/subscription/pause'])
    expect(await admitted('POST', path)).toEqual(['apiKey']);
  expect(await admitted('PATCH', '')).toEqual(['apiKey']);

  const { token } = await ok(
    standing.api.post(`/v1/accounts/${id}/tokens`, { memberId: 'm', role: 'member' }),
  );
  const [, claims, signature] = /^standing_member_(.+)\.(.+)$/.exec(token)!;
  const promoted = Buffer.from(
    Buffer.from(claims, 'base64url').toString().replace('"member"', '"admin"'),
  ).toString('base64url');
  expect(
    await outcome(
      standing.anonymous.bearer(`standing_member_${promoted}.${signature}`).get(`/v1/accounts/${id}`),
    ),
  ).toBe('401 unauthorized');
});

describe('memory, with two processes', () => {
  let relay: Awaited<ReturnType<typeof startRelay>>;
  let other: Standing;
  const rename = (id: string, plan: string) => ok(standing.api.patch(`/v1/accounts/${id}`, { plan }));

  beforeAll(async () => {
    relay = await startRelay(standing.env.DATABASE_URL!);
    other = await standing.another({
      role: 'api',
      env: { DATABASE_URL: relay.url, STANDING_CACHE_SIZE: '3' },
    });
  });

  it("shows a process its own write at once, and another's soon after", async () => {
    const id = await standing.createAccount();
    for (const plan of ['growth', 'starter', 'growth', 'starter']) {
      await Promise.all([standing.standing(id), other.standing(id)]);
      await rename(id, plan);
      expect((await standing.standing(id)).plan).toBe(plan);
      await eventually(async () => expect((await other.standing(id)).plan).toBe(plan));
    }
  });

  it('answers for the accounts that it holds while the database is down, refuses the rest, and reads afresh after', async () => {
    const ids = [];
    for (let n = 0; n < 4; n++) await other.standing((ids[n] = await standing.createAccount()));
    const body = JSON.stringify({ id: 'evt_down', type: 'invoice.paid' });
    const signed = other.anonymous.with(await signatureOf(standing, 'stripe', body));
    relay.cut();
    await rename(ids[3], 'growth');
    await eventually(async () => {
      const { headers, body } = await other.api.get(`/v1/accounts/${ids[3]}/standing`);
      expect([headers.get('standing-stale'), body.plan]).toEqual(['true', 'starter']);
    });
    // Memory holds three.
    expect(await outcome(other.api.get(`/v1/accounts/${ids[0]}/standing`))).toBe('503 database_unavailable');
    expect(await outcome(signed.post('/webhooks/stripe', body))).toBe('503 database_unavailable');
    expect(await outcome(other.api.post('/v1/accounts', fields('while-down')))).toBe(
      '503 database_unavailable',
    );
    expect([
      await outcome(other.anonymous.get('/health/live')),
      await outcome(other.anonymous.get('/health/ready')),
    ]).toEqual(['200', '503 database_unavailable']);

    relay.mend();
    await eventually(async () => {
      const { headers, body } = await other.api.get(`/v1/accounts/${ids[3]}/standing`);
      expect([headers.get('standing-stale'), body.plan]).toEqual([null, 'growth']);
    });
    await eventually(() => ok(deliver(other, 'stripe', body)));
  });
});

it('a changed policy applies to every account from then on, and the past stays as it was', async () => {
  const id = await standing.createAccount();
  await standing.advance(23);
  const inGrace = await standing.now();
  standing = await standing.restart({ config: { policy: { preset: 'strict' } } });
  expect([await standing.state(id), (await standing.standing(id, inGrace)).state]).toEqual([
    'archived',
    'trial_grace',
  ]);
  await standing.settle();
  expect((await ok(standing.admin.get(`/admin/api/accounts?q=${id}&state=archived`))).data).toHaveLength(1);
});
