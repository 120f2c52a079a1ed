import { queueSuite } from '../support/queue-suite';

describe('with BullMQ on PostgreSQL', () => {
  queueSuite(async () => ({
    env: {},
    flush: (standing) =>
      standing.sql('TRUNCATE bullmq.job, bullmq.dedup, bullmq.dedup_next, bullmq.meta CASCADE'),
  }));
});
