import { type ClientOptions, StandingClient } from '../../libs/sdk/src/package';
import { afterFile } from '../support/cleanup';
import { startGate } from '../support/guard-gate';
import { ok } from '../support/http';
import { eventually } from '../support/net';
import { API_KEY, DAY, type Standing, startStanding } from '../support/standing';

let standing: Standing;
beforeAll(async () => void (standing = await startStanding()));
afterEach(() => jest.restoreAllMocks());

async function connect(options: ClientOptions = {}) {
  const gate = await startGate(standing.url);
  const errors: string[] = [];
  const onError = (error: any) => errors.push(error.code);
  const client = new StandingClient({
    url: gate.url,
    apiKey: API_KEY,
    checkTimeout: 30_000,
    onError,
    ...options,
  });
  afterFile(() => client.close());
  const reads = (id: string) => gate.calls.filter((path) => path === `/v1/accounts/${id}`).length;
  const sees = (id: string, expected: object) =>
    eventually(async () => expect(await client.check(id)).toMatchObject(expected));
  return { client, gate, errors, reads, sees };
}

const toGrowth = (id: string) => ok(standing.api.patch(`/v1/accounts/${id}`, { plan: 'growth' }));

it('reads an account once, however many ask, and then answers synchronously', async () => {
  const { client, reads } = await connect();
  const id = await standing.createAccount();
  await standing.settle();
  await Promise.all([client.check(id), client.check(id), client.check(id)]);
  expect(client.check(id)).toEqual(await standing.standing(id));
  expect(reads(id)).toBe(1);
});

it('learns of a change from the feed, with no further read', async () => {
  const { client, reads, sees } = await connect();
  const id = await standing.createAccount();
  await client.check(id);
  await toGrowth(id);
  await sees(id, { plan: 'growth', features: ['boards', 'insights'] });
  expect(reads(id)).toBe(1);
});

it('keeps a change that overtakes the first read', async () => {
  const { client, gate, sees } = await connect();
  const [id, witness] = [await standing.createAccount(), await standing.createAccount()];
  await client.check(witness);
  const held = gate.hold(`/v1/accounts/${id}`);
  const first = client.check(id);
  const release = await held;
  await toGrowth(id);
  await toGrowth(witness);
  await sees(witness, { plan: 'growth' });
  release();
  expect(await first).toMatchObject({ plan: 'growth' });
  expect(client.check(id)).toMatchObject({ plan: 'growth' });
});

it('reads no account before it has a cursor', async () => {
  const { client, gate } = await connect();
  const id = await standing.createAccount();
  const held = gate.hold('/v1/changes');
  const first = client.check(id);
  const release = await held;
  await toGrowth(id);
  expect(gate.calls).toEqual(['/v1/changes']);
  release();
  expect(await first).toMatchObject({ plan: 'growth' });
});

it('remembers only so many accounts, and keeps the one in use', async () => {
  const { client, reads } = await connect({ cacheSize: 2 });
  const [busy, ...others] = await Promise.all([1, 2, 3, 4].map(() => standing.createAccount()));
  for (const id of [...others, others[0]]) {
    await client.check(busy);
    await client.check(busy);
    await client.check(id);
  }
  expect([reads(busy), reads(others[0])]).toEqual([1, 2]);
});

it.each(['', '..', '../plans', 'a b', 'a?b', 'x'.repeat(129)])(
  'knows with no call that a malformed id is no account (%#)',
  async (id) => {
    const { client, gate } = await connect();
    expect(await client.check(id)).toBeNull();
    expect(gate.calls).toEqual([]);
  },
);

it('gives up on a first read that hangs', async () => {
  const { client, gate } = await connect({ checkTimeout: 200 });
  void gate.hold('/v1/accounts/silent');
  await expect(client.check('silent')).rejects.toMatchObject({ code: 'timeout', status: null });
});

it('reports a wrong key once, and takes it for no verdict on the account', async () => {
  const { client, errors } = await connect({ apiKey: 'wrong' });
  await expect(client.check('acme')).rejects.toMatchObject({ code: 'unauthorized' });
  expect(errors).toEqual(['unauthorized']);
});

it("follows the sandbox's clock when it jumps", async () => {
  const { client, sees } = await connect();
  const id = await standing.createAccount();
  await client.check(id);
  await standing.advance(21);
  await sees(id, { state: 'trial_grace' });
  expect(await client.check(await standing.createAccount())).toMatchObject({ state: 'trial_active' });
});

it('goes back to an earlier version when the database does', async () => {
  const { client, sees } = await connect();
  const id = await standing.createAccount();
  await standing.settle();
  const [{ number, version, facts }] = await standing.sql('SELECT * FROM accounts WHERE id = $1', [id]);
  await client.check(id);
  await toGrowth(id);
  await sees(id, { plan: 'growth' });
  await standing.sql(
    `WITH lost AS (DELETE FROM revisions WHERE account_number = $1 AND version > $2)
     UPDATE accounts SET version = $2, facts = $3 WHERE number = $1`,
    [number, version, facts],
  );
  await standing.createAccount();
  await sees(id, { plan: 'starter', version });
});

it('decides to the millisecond while the service is dead, and catches up when it returns', async () => {
  const [id, stranger] = [await standing.createAccount(), await standing.createAccount()];
  const trialEnd = Date.parse((await standing.standing(id)).until);
  const monotonic = jest.spyOn(performance, 'now').mockReturnValue(0);
  const { client, gate, errors, reads, sees } = await connect();
  await client.check(id);
  await toGrowth(id);
  await sees(id, { plan: 'growth' });
  await standing.stop('SIGKILL');
  await eventually(() => expect(errors).toEqual(['unreachable']));

  const accessAt = (instant: number) => {
    monotonic.mockReturnValue(instant - gate.feedTime);
    return (client.check(id) as any).access;
  };
  const graceEnd = trialEnd + 7 * DAY;
  expect([trialEnd - 1, trialEnd, graceEnd - 1, graceEnd].map(accessAt)).toEqual([
    'full',
    'read_only',
    'read_only',
    'locked',
  ]);
  await expect(client.check(stranger)).rejects.toMatchObject({ code: 'unreachable' });

  monotonic.mockRestore();
  standing = await standing.restart();
  await ok(standing.api.patch(`/v1/accounts/${id}`, { plan: 'starter' }));
  await sees(id, { plan: 'starter', access: 'full' });
  expect([reads(id), errors]).toEqual([1, ['unreachable']]);
});

it('starts afresh when the policy changes', async () => {
  const { client, sees } = await connect();
  const id = await standing.createAccount();
  expect((await client.check(id))?.upcoming).toMatchObject([{ state: 'trial_grace' }, { state: 'archived' }]);
  standing = await standing.restart({ config: { policy: { preset: 'strict' } } });
  await sees(id, { upcoming: [{ state: 'archived' }] });
});
