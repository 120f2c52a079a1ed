import { Injectable } from '@nestjs/common';
import { Clock } from '../clock';
import { afterCommit, type Db } from '../database/query';
import type { JobHandler, JobOptions, JobRequest } from './job';
import { JobRunner } from './job-runner';
import { Waker } from './waker';

/** Work to do later, as rows that are written with the change that causes them. */
@Injectable()
export class Jobs {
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
    const now = this.clock.now();
    // The order keeps two transactions that schedule the same jobs from locking each other out.
    await db.query(
      `INSERT INTO jobs (kind, key, due_at, payload)
       SELECT DISTINCT ON (kind, key) * FROM unnest($1::text[], $2::text[], $3::timestamptz[], $4::jsonb[])
         AS request (kind, key, due_at, payload)
       ORDER BY kind, key, due_at
       ON CONFLICT (kind, key) DO UPDATE
       SET due_at = least(jobs.due_at, excluded.due_at), payload = coalesce(excluded.payload, jobs.payload)`,
      [
        requests.map(({ kind }) => kind),
        requests.map(({ key }) => String(key)),
        requests.map(({ dueAt = now }) => new Date(dueAt)),
        requests.map(({ payload }) => (payload === undefined ? null : JSON.stringify(payload))),
      ],
    );
    const due = new Set(requests.filter(({ dueAt = now }) => dueAt <= now).map(({ kind }) => kind));
    if (due.size > 0) afterCommit(db, () => due.forEach((kind) => this.wake(kind)));
  }

  private wake(kind: string): void {
    // The queue is for work that this process does not do, or has no room for.
    if (!this.runner.wake(kind)) this.waker.wake(kind);
  }
}
