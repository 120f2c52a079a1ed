import { describeRedisUrl } from '@standing/jobs';
import { type Db, messageOf, queryOne, SECOND } from '@standing/platform';
import { Redis } from 'ioredis';
import { fail, type Finding, ok, warn } from './finding';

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
    // The client carries on in database 0 when the one that the URL names does not exist.
    if (cause) throw new Error(messageOf(cause));
    const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
    if (field('role') === 'slave')
      return fail('queue', 'Redis is a read-only replica.', 'Point REDIS_URL at the primary.');
    const room = Number(field('maxmemory')) || Infinity;
    if (field('maxmemory_policy') === 'noeviction' && Number(field('used_memory')) > room)
      return fail('queue', 'Redis is full, and refuses new jobs.', 'Raise its maxmemory.');
    return ok('queue', `BullMQ runs on Redis ${field('redis_version') ?? 'of an unknown version'}.`);
  } catch (error) {
    const fix = 'Check REDIS_URL and that the server is running, or unset it to run the queue on PostgreSQL.';
    return fail('queue', `Cannot use Redis at ${describeRedisUrl(url)}: ${messageOf(cause ?? error)}`, fix);
  } finally {
    redis.disconnect();
  }
}

/** BullMQ runs `CREATE SCHEMA IF NOT EXISTS` at every start, which needs the right even when the schema is there. */
export async function checkQueueRights(db: Db): Promise<Finding[]> {
  const sql = `SELECT has_database_privilege(current_database(), 'CREATE') AS allowed`;
  if ((await queryOne<{ allowed: boolean }>(db, sql)).allowed) return [];
  const fix = 'Run GRANT CREATE ON DATABASE for the user in DATABASE_URL, or set REDIS_URL.';
  return [warn('queue', 'BullMQ may not make its schema, so workers run jobs directly.', fix)];
}

/** Without Redis, the queue is as well as the database is. */
export function queueOnDatabase(database: Finding[]): Finding[] {
  if (database.some(({ subject }) => subject === 'queue')) return [];
  return database.some(({ level }) => level === 'fail')
    ? [fail('queue', 'BullMQ runs on the database, which failed its check.', 'Mend the database first.')]
    : [ok('queue', 'BullMQ runs on PostgreSQL.')];
}
