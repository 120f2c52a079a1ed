import { Client as Postgres } from 'pg';
import { ok } from '../support/http';
import { eventually } from '../support/net';
import { type Standing, startStanding } from '../support/standing';

const BULK = 100_000;

const changes = (standing: Standing, cursor = '0') =>
  ok(standing.api.get(`/v1/changes?after=${cursor}&wait=0`));

/** One transaction, as an import's is. */
const addRevisions = (standing: Standing, count: number) =>
  standing.sql(
    `INSERT INTO revisions (account_number, version, at, facts)
     SELECT number, -n, now(), '{}' FROM (SELECT number FROM accounts LIMIT 1) AS one, generate_series(1, $1) AS n`,
    [count],
  );

/** A connection reports its reads when it closes. */
async function revisionsRead(standing: Standing) {
  await standing.stop();
  const others =
    'SELECT FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()';
  await eventually(async () => expect(await standing.sql(others)).toEqual([]));
  const [{ read }] = await standing.sql(
    `SELECT seq_tup_read + idx_tup_fetch AS read FROM pg_stat_user_tables WHERE relname = 'revisions'`,
  );
  return Number(read);
}

it('reads only the new revisions after a bulk write, also while another transaction runs', async () => {
  const first = await startStanding();
  await first.createAccount();
  await first.stop();
  await addRevisions(first, BULK);
  await first.sql('ANALYZE revisions');
  const before = await revisionsRead(first);

  const standing = await first.restart();
  const running = new Postgres(standing.env.DATABASE_URL);
  await running.connect();
  await running.query('BEGIN; SELECT pg_current_xact_id()');
  await standing.createAccount();
  const { cursor } = await changes(standing);
  const id = await standing.createAccount();
  expect((await changes(standing, cursor)).data).toMatchObject([{ accountId: id }]);
  await running.end();

  expect((await revisionsRead(standing)) - before).toBeLessThan(BULK / 100);
});

it('resets a reader whose page was cut short, so that it misses no account', async () => {
  const standing = await startStanding();
  await standing.createAccount();
  const { cursor } = await changes(standing);
  await addRevisions(standing, 20_000);
  await standing.createAccount();
  expect(await changes(standing, cursor)).toMatchObject({ data: [], reset: true });
});
