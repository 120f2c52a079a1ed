import { Client as Postgres } from 'pg';
import { ok, outcome } from '../support/http';
import { type Standing, startStanding } from '../support/standing';

let standing: Standing;
beforeAll(async () => void (standing = await startStanding()));

const changes = (after?: string, wait?: number) =>
  ok(standing.api.get(`/v1/changes?${after ? `after=${after}` : ''}${wait ? `&wait=${wait}` : ''}`));
const idsOf = (page: any) => page.data.map(({ accountId }: any) => accountId).sort();
const toGrowth = (id: string) => ok(standing.api.patch(`/v1/accounts/${id}`, { plan: 'growth' }));

/** A long poll that has reached the service: a later request has been answered. */
async function waiting() {
  const reply = standing.api.get(`/v1/changes?after=${(await changes()).cursor}&wait=25`);
  await changes();
  return { reply };
}

it('gives each changed account once, as it is now, and then nothing', async () => {
  const start = await changes();
  expect(start).toMatchObject({ data: [], total: 0, reset: false });
  const id = await standing.createAccount();
  await toGrowth(id);
  await standing.settle();
  const page = await changes(start.cursor);
  expect(page).toMatchObject({ data: [await standing.standing(id)], total: 1, reset: false });
  expect(await changes(page.cursor)).toMatchObject({ data: [], reset: false });
  expect((await changes(start.cursor)).data).toEqual(page.data);
});

it('loses no change that began before another and commits after it', async () => {
  const [slow, quick] = [await standing.createAccount(), await standing.createAccount()];
  await standing.settle();
  const { cursor } = await changes();
  const transaction = new Postgres(standing.env.DATABASE_URL);
  await transaction.connect();
  await transaction.query('BEGIN');
  await transaction.query(
    `WITH changed AS (UPDATE accounts SET version = version + 1 WHERE id = $1 RETURNING *)
     INSERT INTO revisions (account_number, version, at, facts) SELECT number, version, now(), facts FROM changed`,
    [slow],
  );
  await toGrowth(quick);
  const first = await changes(cursor);
  const second = await changes(first.cursor);
  await transaction.query('COMMIT').finally(() => transaction.end());
  expect([first, second, await changes(second.cursor)].map(idsOf)).toEqual([[quick], [], [slow]]);
});

it('holds an answer back until there is a change', async () => {
  const { reply } = await waiting();
  const id = await standing.createAccount();
  expect(idsOf(await ok(reply))).toEqual([id]);
});

it('answers a wait that runs out with an empty page', async () => {
  await standing.settle();
  expect(await changes((await changes()).cursor, 0.1)).toMatchObject({ data: [], reset: false });
});

it("ends a wait when the sandbox's clock jumps, and tells the new time", async () => {
  const before = await standing.now();
  const { reply } = await waiting();
  await standing.advance(1);
  const time = Date.parse((await reply).headers.get('standing-time') as string);
  expect(time).toBeGreaterThanOrEqual(before + 86_400_000);
  expect(time).toBeLessThan(before + 86_400_000 + 25_000);
});

it('takes 0 as no cursor', async () => {
  const { data, reset } = await changes();
  expect(await changes('0')).toMatchObject({ data, reset, cursor: expect.any(String) });
});

it.each([
  'after=',
  'after=nonsense',
  'after=a&after=b',
  `after=${Buffer.from('9:3:  0123456789ab 0').toString('base64url')}!x`,
  'wait=26',
  'wait=soon',
])('refuses ?%s', async (query) => {
  expect(await outcome(standing.api.get(`/v1/changes?${query}`))).toBe('400 invalid_request');
});

it('refuses a cursor whose snapshot was tampered with', async () => {
  const text = Buffer.from((await changes()).cursor, 'base64url').toString();
  const after = Buffer.from(text.replace(/^\S+/, '9:3:,')).toString('base64url');
  expect(await outcome(standing.api.get(`/v1/changes?after=${after}`))).toBe('400 invalid_request');
});

it("is closed to a member, who would see other accounts' standings", async () => {
  const member = await standing.member(await standing.createAccount());
  expect(await outcome(member.get('/v1/changes'))).toBe('403 forbidden');
});

it('tells a reader to start afresh once the rows have been loaded anew, as from a dump', async () => {
  await standing.createAccount();
  const { cursor } = await changes();
  await standing.sql(
    'WITH dump AS (DELETE FROM revisions RETURNING *) INSERT INTO revisions SELECT * FROM dump',
  );
  const page = await changes(cursor);
  expect(page).toMatchObject({ data: [], reset: true });
  expect((await changes(page.cursor)).reset).toBe(false);
});

it('tells a reader who has missed more than 5,000 accounts to start afresh', async () => {
  const id = await standing.createAccount();
  await standing.settle();
  const { cursor } = await changes();
  const copy = (from: number, to: number) =>
    standing.sql(
      `WITH copies AS (
         INSERT INTO accounts SELECT (jsonb_populate_record(a, jsonb_build_object(
           'number', 1000000 + n, 'id', 'copy-' || n, 'id_hash', sha256(('copy-' || n)::bytea)))).*
         FROM accounts a, generate_series($2::int, $3) n WHERE id = $1 RETURNING *)
       INSERT INTO revisions (account_number, version, at, facts) SELECT number, version, now(), facts FROM copies`,
      [id, from, to],
    );
  await copy(1, 5000);
  expect(await changes(cursor)).toMatchObject({ total: 5000, reset: false });
  await copy(5001, 5001);
  expect(await changes(cursor)).toMatchObject({ total: 0, reset: true });
});

it('answers a waiting reader when it stops', async () => {
  const { reply } = await waiting();
  expect(await standing.stop()).toBe(0);
  expect(await ok(reply)).toMatchObject({ data: [], reset: false });
});
