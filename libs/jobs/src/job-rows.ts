import { type Db, query, SECOND } from '@standing/platform';

/** A row whose lease has ended is due again. That covers a job which both its worker and BullMQ have lost. */
export const LEASE = 30 * SECOND;

export interface Start {
  key: string;
  lease: string;
  /** BullMQ is running the job again, as a retry or because it stalled, and so needs no offer. */
  repeated: boolean;
}

export interface Started {
  lease: string;
  payload: unknown;
  attempts: number;
  failingSince: Date | null;
  requestId: string | null;
}

export interface Ending {
  key: string;
  lease: string;
  attempts: number;
  /** When to run again. */
  next: number | null;
  error: string | null;
}

/**
 * Leases the rows, and gives nothing for a job that is a leftover duplicate. It empties `due_at`, so that a request
 * made during the run shows as a new one. It is safe to repeat.
 */
export async function startRows(
  db: Db,
  kind: string,
  starts: Start[],
  now: number,
): Promise<(Started | undefined)[]> {
  const rows = await query<Started>(
    db,
    `WITH taken AS (
       SELECT key, given.lease, (jobs.lease IS DISTINCT FROM given.lease)::int AS step
       FROM jobs JOIN unnest($2::text[], $3::uuid[], $4::boolean[]) AS given (key, lease, repeated) USING (key)
       WHERE kind = $1 AND key = ANY ($2)
         AND (repeated OR jobs.lease = given.lease OR offered_at >= coalesce(leased_until, offered_at))
       ORDER BY key FOR UPDATE OF jobs
     )
     UPDATE jobs SET lease = taken.lease, leased_until = $6, due_at = NULL, offered_at = NULL, attempts = attempts + step,
       failing_since = CASE WHEN attempts + step > 1 THEN coalesce(failing_since, $5) END
     FROM taken WHERE kind = $1 AND jobs.key = ANY ($2) AND jobs.key = taken.key
     RETURNING jobs.lease, payload, attempts, failing_since, request_id`,
    [
      kind,
      starts.map(({ key }) => key),
      starts.map(({ lease }) => lease),
      starts.map(({ repeated }) => repeated),
      new Date(now),
      new Date(now + LEASE),
    ],
  );
  const byLease = new Map(rows.map((row) => [row.lease, row]));
  return starts.map(({ lease }) => byLease.get(lease));
}

/** A row stays if it is to run again, or was asked for during its run. Gives when each that stays is due. */
export async function endRows(
  db: Db,
  kind: string,
  endings: Ending[],
  now: number,
): Promise<(Date | undefined)[]> {
  const kept = await query<{ lease: string; dueAt: Date }>(
    db,
    `WITH held AS (
       SELECT key, lease, least(due_at, next) AS next, error
       FROM jobs JOIN unnest($3::uuid[], $4::timestamptz[], $5::text[]) AS ending (lease, next, error) USING (lease)
       WHERE kind = $1 AND key = ANY ($2) ORDER BY key FOR UPDATE OF jobs
     ), gone AS (
       DELETE FROM jobs WHERE kind = $1 AND key = ANY (ARRAY(SELECT key FROM held WHERE next IS NULL))
     )
     UPDATE jobs SET due_at = next, lease = NULL, leased_until = NULL, offered_at = NULL, last_error = error,
       attempts = CASE WHEN error IS NULL THEN 0 ELSE attempts END,
       failing_since = CASE WHEN error IS NOT NULL THEN coalesce(failing_since, $6) END,
       failed_at = CASE WHEN error IS NOT NULL THEN $6::timestamptz END,
       request_id = CASE WHEN error IS NOT NULL OR due_at IS NOT NULL THEN request_id END
     FROM held WHERE kind = $1 AND jobs.key = ANY ($2) AND jobs.key = held.key AND next IS NOT NULL
     RETURNING held.lease, due_at`,
    [
      kind,
      endings.map(({ key }) => key),
      endings.map(({ lease }) => lease),
      endings.map(({ next }) => (next === null ? null : new Date(next))),
      endings.map(({ error }) => error),
      new Date(now),
    ],
  );
  const byLease = new Map(kept.map(({ lease, dueAt }) => [lease, dueAt]));
  return endings.map(({ lease }) => byLease.get(lease));
}

export async function renewLeases(db: Db, leases: string[], now: number): Promise<void> {
  if (leases.length === 0) return;
  await db.query(
    `UPDATE jobs SET leased_until = $2
     WHERE lease IN (SELECT lease FROM jobs WHERE lease = ANY ($1) FOR UPDATE SKIP LOCKED)`,
    [leases, new Date(now + LEASE)],
  );
}
