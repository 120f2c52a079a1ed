import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { Clock } from '../clock';
import { afterCommit, type Db, query } from '../database/query';
import type { JobHandler, JobOptions, JobRequest } from './job';
import { JobRunner } from './job-runner';
import { Waker } from './waker';

/** The order keeps two transactions that schedule the same jobs from locking each other out. */
const upsert = (requests: string): string => `
  INSERT INTO jobs (kind, key, due_at, payload)
  SELECT DISTINCT ON (kind, key) * FROM ${requests} AS request (kind, key, due_at, payload) ORDER BY kind, key, due_at
  ON CONFLICT (kind, key) DO UPDATE
  SET due_at = least(jobs.due_at, excluded.due_at), payload = coalesce(excluded.payload, jobs.payload)
  WHERE jobs.due_at IS NULL OR excluded.due_at < jobs.due_at OR excluded.payload IS NOT NULL`;

/** Work to do later, as rows that are written with the change that causes them. */
@Injectable()
export class Jobs {
  private readonly gathered = new WeakMap<Db, JobRequest[]>();

  constructor(
    private readonly clock: Clock,
    private readonly runner: JobRunner,
    private readonly waker: Waker,
  ) {}

  /** Call it in `onModuleInit`. */
  handle<Payload>(kind: string, handler: JobHandler<Payload>, options: JobOptions = {}): void {
    this.runner.addLane(kind, handler as JobHandler, options);
  }

  /** Housekeeping that one worker runs every `interval` milliseconds. Call it in `onModuleInit`. */
  every(kind: string, interval: number, work: () => Promise<unknown>): void {
    const handler = (): Promise<number> => work().then(() => this.clock.now() + interval);
    this.runner.addLane(kind, handler, { concurrency: 1 }, interval);
  }

  /** Of two requests for one key, the earlier time holds. A request for a running job makes it run once more. */
  schedule(db: Db, ...requests: JobRequest[]): Promise<void> {
    return this.scheduleAll(db, requests);
  }

  /** For more requests than a call has room for arguments. */
  async scheduleAll(db: Db, requests: JobRequest[]): Promise<void> {
    if (requests.length === 0) return;
    const gathered = this.gathered.get(db);
    if (gathered) return requests.forEach((request) => gathered.push(request));
    const now = this.clock.now();
    await db.query(upsert('unnest($1::text[], $2::text[], $3::timestamptz[], $4::jsonb[])'), [
      requests.map(({ kind }) => kind),
      requests.map(({ key }) => String(key)),
      requests.map(({ dueAt = now }) => new Date(dueAt)),
      requests.map(({ payload }) => (payload === undefined ? null : JSON.stringify(payload))),
    ]);
    const due = new Set(requests.filter(({ dueAt = now }) => dueAt <= now).map(({ kind }) => kind));
    if (due.size > 0) afterCommit(db, () => due.forEach((kind) => this.wake(kind)));
  }

  /** Writes all that `work` schedules in one statement, at its end. */
  async gather<T>(tx: EntityManager, work: () => Promise<T>): Promise<T> {
    if (this.gathered.has(tx)) return work();
    const requests: JobRequest[] = [];
    this.gathered.set(tx, requests);
    const result = await work().finally(() => this.gathered.delete(tx));
    await this.scheduleAll(tx, requests);
    return result;
  }

  /** Runs a write that returns a `kind` and a `key`, or null, for each row, and schedules those jobs in the same statement. */
  async scheduleReturned(db: Db, write: string, parameters: unknown[]): Promise<void> {
    const now = `$${parameters.length + 1}::timestamptz`;
    const kinds = await query<{ kind: string }>(
      db,
      `WITH written AS (${write}), wanted AS (SELECT kind, key, ${now}, NULL::jsonb FROM written WHERE key IS NOT NULL),
         scheduled AS (${upsert('wanted')})
       SELECT DISTINCT kind FROM wanted`,
      [...parameters, this.clock.date()],
    );
    afterCommit(db, () => kinds.forEach(({ kind }) => this.wake(kind)));
  }

  private wake(kind: string): void {
    // The queue is for work that this process does not do, or has no room for.
    if (!this.runner.wake(kind)) this.waker.wake(kind);
  }
}
