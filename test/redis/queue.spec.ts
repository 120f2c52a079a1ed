import { queueSuite } from '../support/queue-suite';
import { startRedis } from '../support/redis';

describe('with BullMQ on Redis', () => {
  queueSuite(async () => {
    const { url, flush } = await startRedis();
    return { env: { REDIS_URL: url }, flush };
  });
});
