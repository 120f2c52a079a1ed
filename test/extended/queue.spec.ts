import { eventually } from '../support/net';
import { queueSuite } from '../support/queue-suite';
import { STRIPE_QUEUE } from '../support/queues';
import { startStanding } from '../support/standing';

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
