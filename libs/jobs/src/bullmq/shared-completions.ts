import { Batcher } from '@standing/platform';
import type { PostgresQueueBackend } from 'bullmq';

type Result = { rows: object[] };

/** BullMQ declares these private. If it renames one, jobs end one at a time again, and the queue suite says so. */
interface Statements {
  run(command: string, parameters: unknown[]): Promise<Result>;
  query(sql: string, parameters: unknown[]): Promise<{ rows: { place: number }[] }>;
}

const COMPLETE = 'move_to_completed_fetch';
const BATCH = 128;

/**
 * Calls BullMQ's own function once for each list of arguments in $1. It holds many locks at once, which BullMQ does not
 * expect, so it gives way long before PostgreSQL would look for a deadlock.
 */
const COMPLETE_ALL = `SELECT place::int, job.* FROM set_config('lock_timeout', '100ms', true) AS timeout,
  json_array_elements(CASE WHEN timeout IS NOT NULL THEN $1::json END) WITH ORDINALITY AS given (a, place),
  ${COMPLETE}(a ->> 0, a ->> 1, a ->> 2, (a ->> 3)::jsonb, (a ->> 4)::bigint, (a ->> 5)::boolean, (a ->> 6)::bigint,
    (a ->> 7)::int, (a ->> 8)::bigint, (a ->> 9)::bigint, a ->> 10, (a ->> 11)::int, (a ->> 12)::bigint) AS job`;

/** Lets the jobs that end together share one statement, which also fetches their successors. */
export function withSharedCompletions(backend: PostgresQueueBackend): PostgresQueueBackend {
  const statements = backend as unknown as Statements;
  const run = statements.run.bind(backend);
  const completions = new Batcher(BATCH, async (calls: unknown[][]): Promise<Result[]> => {
    if (calls.length === 1) return [];
    const { rows } = await statements.query(COMPLETE_ALL, [JSON.stringify(calls)]);
    return calls.map((_, index) => ({ rows: rows.filter(({ place }) => place === index + 1) }));
  });
  statements.run = async (command, parameters) => {
    // When the shared statement fails, each job goes alone, and so gets the error that is its own.
    const shared = command === COMPLETE ? await completions.add(parameters).catch(() => null) : null;
    return shared ?? run(command, parameters);
  };
  return backend;
}
