import { parse } from 'csv-parse/sync';
import { Client as Postgres } from 'pg';
import { auditOf, createAdmin } from '../support/admins';
import { ok } from '../support/http';
import { type Standing, startStanding } from '../support/standing';

const [SECRET, NEXT_SECRET] = ['a', 'b'].map((letter) => letter.repeat(32)) as [string, string];
const TABLES = ['audit_entries', 'audit_personal', 'audit_heads'];

let standing: Standing;

beforeAll(async () => {
  standing = await startStanding({
    env: { STANDING_SECRET: SECRET },
    config: { policy: { preset: 'delete', maxExtensions: 50 } },
  });
  // As anyone who owns the database could.
  await standing.sql('ALTER TABLE audit_entries DISABLE TRIGGER append_only');
});

const verify = () => ok(standing.admin.get('/admin/api/audit/verification'));
const extend = (id: string, reason = 'A pilot') =>
  ok(standing.admin.post(`/admin/api/accounts/${id}/extensions`, { days: 1, reason }));

/** An account whose chain ends in three extensions, numbered `a`, `b` and `c`. */
async function chain() {
  const id = await standing.createAccount();
  await standing.settle();
  for (let n = 0; n < 3; n++) await extend(id);
  await standing.settle();
  const [c, b, a] = await auditOf(standing, { accountId: id });
  return { id, account: c.accountNumber as number, a: a.id as number, b: b.id as number, c: c.id as number };
}

/** Runs `check` on a log that `statement` has damaged, and then puts the log back. */
async function damaged(statement: string, check: () => Promise<void>) {
  await standing.sql(
    TABLES.map((table) => `CREATE TABLE kept_${table} AS TABLE ${table};`).join('') + statement,
  );
  try {
    await check();
  } finally {
    await standing.sql(
      TABLES.map(
        (table) =>
          `DELETE FROM ${table}; INSERT INTO ${table} TABLE kept_${table}; DROP TABLE kept_${table};`,
      ).join(''),
    );
  }
}

it('an entry shows before and after with its personal part, and is found by account, actor, action and date', async () => {
  const id = await standing.createAccount({ name: 'Old name' });
  await standing.advance(1);
  const between = new Date(await standing.now()).toISOString();
  await ok(standing.api.patch(`/v1/accounts/${id}`, { name: '=New name' }));
  await extend(id, 'Waiting for "legal"');
  const actions = async (filter: Record<string, string>) =>
    (await auditOf(standing, { accountId: id, ...filter })).map(({ action }) => action);
  expect(await actions({ from: between })).toEqual(['trial.extended', 'account.updated']);
  expect(await actions({ actor: 'admin-key:environment' })).toEqual(['trial.extended']);
  expect(await actions({ to: between, action: 'trial.extended' })).toEqual([]);
  expect(await auditOf(standing, { accountId: 'nobody' })).toEqual([]);
  expect(await auditOf(standing, { accountId: id, from: between })).toMatchObject([
    {
      accountId: id,
      details: {
        days: 1,
        reason: 'Waiting for "legal"',
        before: { extensions: 0 },
        after: { extensions: 1 },
      },
    },
    { details: { before: { name: 'Old name', state: 'trial_active' }, after: { name: '=New name' } } },
  ]);

  const rows: any[] = parse(
    await ok(standing.admin.get(`/admin/api/audit.csv?accountId=${id}&from=${between}`)),
    { columns: true, bom: true },
  );
  expect(rows.map(({ accountName }) => accountName)).toEqual(["'=New name", "'=New name"]);
  expect(JSON.parse(rows[0].details).reason).toBe('Waiting for "legal"');
});

it('changes that race on one account, or on none, leave the chains whole', async () => {
  const id = await standing.createAccount();
  await Promise.all(
    Array.from({ length: 8 }, () => [
      extend(id),
      ok(standing.admin.post('/admin/api/keys', { name: 'Raced' })),
    ]).flat(),
  );
  expect(await verify()).toMatchObject({ intact: true, first: null });
});

it('no account waits for the chain or the counters of another', async () => {
  const [held, other] = [await chain(), await standing.createAccount()];
  const blocker = new Postgres(standing.env.DATABASE_URL);
  await blocker.connect();
  try {
    await blocker.query(`BEGIN; UPDATE accounts SET state = 'complimentary' WHERE number = ${held.account}`);
    await blocker.query(`SELECT FROM audit_heads WHERE chain IN (0, ${held.account}) FOR UPDATE`);
    expect(
      await ok(standing.admin.put(`/admin/api/accounts/${other}/comp`, { granted: true })),
    ).toMatchObject({ state: 'complimentary' });
  } finally {
    await blocker.end();
  }
});

describe('verification names the first entry that was tampered with', () => {
  type Chain = Awaited<ReturnType<typeof chain>>;
  let victim: Chain;
  beforeAll(async () => void (victim = await chain()));

  const update = (set: string) => (at: Chain) =>
    `UPDATE audit_entries SET ${set} WHERE number IN (${at.b}, ${at.c})`;
  const remove = (entry: 'b' | 'c') => (at: Chain) =>
    `DELETE FROM audit_entries WHERE number = ${at[entry]};`;
  const removeAll = ({ account }: Chain) =>
    `DELETE FROM audit_entries WHERE account_number = ${account}; DELETE FROM audit_heads WHERE chain = ${account}`;
  const cutOff = (at: Chain) =>
    `${remove('c')(at)} UPDATE audit_heads SET newest = ${at.b} WHERE chain = ${at.account}`;

  it.each<[string, (at: Chain) => string, string, 'b' | 'c' | null]>([
    ['another actor', update(`actor = 'system'`), 'changed', 'b'],
    ['another action', update(`action = 'audit.erased'`), 'changed', 'b'],
    ['another time', update(`at = at - interval '1 ms'`), 'changed', 'b'],
    ['other details', update(`details = '{"days": 300}'`), 'changed', 'b'],
    ['an entry removed from the middle', remove('b'), 'removed', 'b'],
    ['the newest entry removed', remove('c'), 'removed', 'c'],
    ['the newest entry removed, and the head moved back', cutOff, 'removed', null],
    ['a whole chain removed', removeAll, 'removed', null],
    [
      'another reason',
      ({ b }) => `UPDATE audit_personal SET data = '{"reason": "None"}' WHERE entry_number = ${b}`,
      'personal_changed',
      'b',
    ],
    [
      'a reason removed',
      ({ b }) => `DELETE FROM audit_personal WHERE entry_number = ${b}`,
      'personal_removed',
      'b',
    ],
  ])('%s, also after the account changes again', (_, statement, kind, entry) =>
    damaged(statement(victim), async () => {
      const expected = {
        intact: false,
        broken: 1,
        first: { kind, entry: entry && victim[entry], accountNumber: victim.account },
      };
      expect(await verify()).toMatchObject(expected);
      await extend(victim.id);
      await standing.settle();
      expect(await verify()).toMatchObject(expected);
    }),
  );

  it("the staff's whole chain removed, also after it begins anew", () =>
    damaged(
      'DELETE FROM audit_entries WHERE account_number IS NULL; DELETE FROM audit_heads WHERE chain = 0',
      async () => {
        await createAdmin(standing);
        expect(await verify()).toMatchObject({
          intact: false,
          message: "The first entries in the staff's chain were removed.",
        });
      },
    ));

  it('the earlier of two, from the command too', async () => {
    const later = await chain();
    await damaged(remove('b')(later) + update(`actor = 'system'`)(victim), async () => {
      const { code, stdout } = await standing.command(['audit', 'verify']);
      expect([code, stdout]).toEqual([
        1,
        expect.stringMatching(`^Entry ${victim.b} of account ${victim.id} was changed.* 2 chains are broken`),
      ]);
    });
  });
});

it("the log stays intact when an account's personal data is erased, and is still found by its id", async () => {
  const { id, account } = await chain();
  for (const days of [25, 23, 8]) await standing.advance(days);
  expect(await standing.state(id)).toBe('deleted');
  const entries = await auditOf(standing, { accountId: id });
  expect(entries.filter(({ action }) => action === 'trial.extended')).toHaveLength(3);
  expect(JSON.stringify(entries)).not.toMatch(/A pilot|Company|example\.com/);
  expect((await ok(standing.admin.get(`/admin/api/accounts?q=${id}`))).data).toMatchObject([
    { id: null, number: account, state: 'deleted' },
  ]);
  expect(await ok(standing.admin.get(`/admin/api/accounts/~${account}`))).toMatchObject({
    name: null,
    state: 'deleted',
  });
  expect(await verify()).toMatchObject({ intact: true });
});

it('the key is the secret: the log verifies after a rotation, and not under another secret alone', async () => {
  const withSecret = (STANDING_SECRET: string) => standing.command(['audit', 'verify'], { STANDING_SECRET });
  expect(await withSecret(`${NEXT_SECRET},${SECRET}`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('intact'),
  });
  expect(await withSecret(NEXT_SECRET)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('Entry 1 '),
  });
});
