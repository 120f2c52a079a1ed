import { Injectable } from '@nestjs/common';
import { afterCommit, Clock, currentRequestId, type Db, query } from '@standing/platform';
import type { EntityManager } from 'typeorm';
import type { JobRequest } from './job-kind';
import { JobRelay } from './job-relay';
import { MIN_RETRY_DELAY } from './retries';

type Stamped = JobRequest & { requestId: string | undefined };

/** The order keeps two transactions that schedule the same jobs from locking each other out. */
const upsert = (requests: string): string => `
  INSERT INTO jobs (kind, key, due_at, payload, request_id)
  SELECT DISTINCT ON (kind, key) * FROM ${requests} AS request (kind, key, due_at, payload, request_id) ORDER BY kind, key, due_at
  ON CONFLICT (kind, key) DO UPDATE
  SET due_at = least(jobs.due_at, excluded.due_at), payload = coalesce(excluded.payload, jobs.payload),
    request_id = coalesce(excluded.request_id, jobs.request_id)
  WHERE jobs.due_at IS NULL OR excluded.due_at < jobs.due_at OR excluded.payload IS NOT NULL`;

/** Work to do later, as rows that are written with the change that causes them. */
@Injectable()
export class Jobs {
  private readonly gathered = new WeakMap<Db, Stamped[]>();

  constructor(
    private readonly clock: Clock,
    private readonly relay: JobRelay,
  ) {}

  /** Of two requests for one key, the earlier time holds. A request for a running job makes it run once more. */
  schedule(db: Db, ...requests: JobRequest[]): Promise<void> {
    return this.scheduleAll(db, requests);
  }

  /** For more requests than a call has room for arguments. */
  async scheduleAll(db: Db, requests: JobRequest[]): Promise<void> {
    const [now, id] = [this.clock.now(), currentRequestId()];
    // A timer runs because its time has come, and so belongs to no request.
    const stamped = requests.map((request) => ({
      ...request,
      requestId: (request.dueAt ?? now) <= now ? id : undefined,
    }));
    const gathered = this.gathered.get(db);
    if (gathered) stamped.forEach((request) => gathered.push(request));
    else await this.insert(db, stamped);
  }

  /** Writes all that `work` schedules in one statement, at its end. */
  async gather<T>(tx: EntityManager, work: () => Promise<T>): Promise<T> {
    if (this.gathered.has(tx)) return work();
    const requests: Stamped[] = [];
    this.gathered.set(tx, requests);
    const result = await work().finally(() => this.gathered.delete(tx));
    await this.insert(tx, requests);
    return result;
  }

  /**
   * Runs a write that returns a `kind`, a `key` and a `request_id` for each row, and schedules those jobs in the same
   * statement. A row whose key is null gets none. Gives the number of rows.
   */
  async scheduleReturned(db: Db, write: string, parameters: unknown[]): Promise<number> {
    const now = `$${parameters.length + 1}::timestamptz`;
    const kinds = await query<{ kind: string; count: number; jobs: number }>(
      db,
      `WITH written AS (${write}), wanted AS (SELECT kind, key, ${now}, NULL::jsonb, request_id FROM written WHERE key IS NOT NULL),
         scheduled AS (${upsert('wanted')})
       SELECT kind, count(*), count(key) AS jobs FROM written GROUP BY kind`,
      [...parameters, this.clock.date()],
    );
    this.wakeAfterCommit(
      db,
      kinds.filter(({ jobs }) => jobs > 0),
    );
    return kinds.reduce((sum, { count }) => sum + count, 0);
  }

  /**
   * Brings forward the retries that are due within `horizon` milliseconds, for when their cause seems to be gone.
   * Each still rests a moment after its last failure, so that one which fails for its own reason cannot spin.
   */
  async retrySoon(db: Db, kinds: string[], horizon: number): Promise<void> {
    const soon = `greatest($2::timestamptz, failed_at + interval '${MIN_RETRY_DELAY} ms')`;
    const woken = await query<{ kind: string }>(
      db,
      `WITH woken AS (
         UPDATE jobs SET due_at = ${soon} WHERE ctid = ANY (ARRAY(
           SELECT ctid FROM jobs WHERE kind = ANY ($1) AND failing_since IS NOT NULL AND due_at > ${soon} AND due_at <= $3
           FOR UPDATE SKIP LOCKED)) RETURNING kind
       ) SELECT DISTINCT kind FROM woken`,
      [kinds, this.clock.date(), new Date(this.clock.now() + horizon)],
    );
    this.wakeAfterCommit(db, woken);
  }

  /** Whether any of these jobs is waiting or running. */
  async has(db: Db, requests: JobRequest[]): Promise<boolean> {
    const sql = `SELECT FROM jobs WHERE (kind, key) IN (SELECT * FROM unnest($1::text[], $2::text[])) LIMIT 1`;
    return (await query(db, sql, kindsAndKeys(requests))).length > 0;
  }

  async cancel(db: Db, requests: JobRequest[]): Promise<void> {
    const sql = 'DELETE FROM jobs WHERE (kind, key) IN (SELECT * FROM unnest($1::text[], $2::text[]))';
    await db.query(sql, kindsAndKeys(requests));
  }

  private async insert(db: Db, requests: Stamped[]): Promise<void> {
    if (requests.length === 0) return;
    const now = this.clock.now();
    await db.query(upsert('unnest($1::text[], $2::text[], $3::timestamptz[], $4::jsonb[], $5::text[])'), [
      ...kindsAndKeys(requests),
      requests.map(({ dueAt = now }) => new Date(dueAt)),
      requests.map(({ data }) => (data === undefined ? null : JSON.stringify(data))),
      requests.map(({ requestId }) => requestId),
    ]);
    this.wakeAfterCommit(
      db,
      requests.filter(({ dueAt = now }) => dueAt <= now),
    );
  }

  private wakeAfterCommit(db: Db, jobs: { kind: string }[]): void {
    const kinds = new Set(jobs.map(({ kind }) => kind));
    if (kinds.size > 0) afterCommit(db, () => kinds.forEach((kind) => this.relay.wake(kind)));
  }
}

const kindsAndKeys = (requests: JobRequest[]): string[][] => [
  requests.map(({ kind }) => kind),
  requests.map(({ key }) => key),
];
