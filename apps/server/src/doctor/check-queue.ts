import { describeRedisUrl } from '@standing/jobs';
import { messageOf, SECOND } from '@standing/platform';
import { Redis } from 'ioredis';
import { fail, type Finding, ok } from './finding';

/** With a connection of its own, because opening a BullMQ queue writes to its store. */
export async function checkRedis(url: string): Promise<Finding> {
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: () => null,
    connectTimeout: 5 * SECOND,
    commandTimeout: 5 * SECOND,
  });
  // The command itself only learns that the connection closed.
  let cause: unknown;
  redis.on('error', (error) => (cause ??= error));
  try {
    const info = await redis.info();
    if (/^role:slave/m.test(info))
      return fail('queue', 'Redis is a read-only replica.', 'Point REDIS_URL at the primary.');
    return ok(
      'queue',
      `BullMQ runs on Redis ${/^redis_version:(\S+)/m.exec(info)?.[1] ?? 'of an unknown version'}.`,
    );
  } catch (error) {
    const fix = 'Check REDIS_URL and that the server is running, or unset it to run the queue on PostgreSQL.';
    return fail('queue', `Cannot use Redis at ${describeRedisUrl(url)}: ${messageOf(cause ?? error)}`, fix);
  } finally {
    redis.disconnect();
  }
}

/** Without Redis, the queue is as well as the database is. */
export const queueOnDatabase = (database: Finding[]): Finding =>
  database.some(({ level }) => level === 'fail')
    ? fail('queue', 'BullMQ runs on the database, which failed its check.', 'Mend the database first.')
    : ok('queue', 'BullMQ runs on PostgreSQL.');
