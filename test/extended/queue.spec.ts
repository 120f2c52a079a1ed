import { scrape } from '../support/metrics';
import { eventually } from '../support/net';
import { queueSuite } from '../support/queue-suite';
import { queueOf, STRIPE_QUEUE } from '../support/queues';
import { createDatabase, sql, startStanding } from '../support/standing';

describe('with BullMQ on PostgreSQL', () => {
  queueSuite(async () => ({
    env: {},
    flush: (standing) =>
      standing.sql('TRUNCATE bullmq.job, bullmq.dedup, bullmq.dedup_next, bullmq.meta CASCADE'),
  }));
});

it('on PostgreSQL, jobs that end together share a statement, and one that cannot end fails no other', async () => {
  const standing = await startStanding();
  await standing.sql(`
    ALTER TABLE bullmq.job ADD CHECK (state <> 'completed' OR data ->> 'key' IS DISTINCT FROM 'customer:20');
    INSERT INTO jobs (kind, key, due_at) SELECT 'inbox.stripe', 'customer:' || n, now() FROM generate_series(1, 80) n`);
  await eventually(async () => {
    const [completed] = await standing.sql(
      `SELECT count(*)::int AS jobs, max(attempts_started) AS attempts, count(DISTINCT xmin::text)::int AS commits
       FROM bullmq.job WHERE queue = $1 AND state = 'completed'`,
      [STRIPE_QUEUE],
    );
    expect(completed).toMatchObject({ jobs: 79, attempts: 1 });
    expect(completed.commits).toBeLessThan(completed.jobs);
  });
});

it('with no right to make its schema BullMQ is done without, doctor says so, and a grant needs no restart', async () => {
  const url = new URL(await createDatabase());
  const [owner, name] = [url.href, url.pathname.slice(1)];
  await sql(
    owner,
    `CREATE EXTENSION pg_trgm; CREATE ROLE ${name} LOGIN PASSWORD 'password'; GRANT ALL ON SCHEMA public TO ${name}`,
  );
  Object.assign(url, { username: name, password: 'password' });
  const first = await startStanding({ env: { DATABASE_URL: url.href } });
  const { stdout } = await first.command(['doctor']);
  expect(stdout.match(/BullMQ (may|runs)|GRANT CREATE/g)).toEqual(['BullMQ may', 'GRANT CREATE']);
  expect(await first.command(['audit', 'verify'])).toMatchObject({ code: 0 });
  expect(await first.stop()).toBe(0);
  const standing = await first.restart();
  await standing.createAccount();
  await standing.settle();
  expect(await scrape(standing.admin)).toMatchObject({
    standing_queue_up: 0,
    'standing_jobs_run_directly_total{kind="mail.send"}': 1,
  });

  await sql(owner, `GRANT CREATE ON DATABASE ${name} TO ${name}`);
  await eventually(async () => expect(await scrape(standing.admin)).toMatchObject({ standing_queue_up: 1 }));
  await standing.createAccount();
  await eventually(async () => expect((await queueOf(standing, 'standing.mail')).counts.completed).toBe(1));
});
