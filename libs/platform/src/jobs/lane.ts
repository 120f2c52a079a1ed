import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import type { DataSource } from 'typeorm';
import { Batcher } from '../batcher';
import { type Clock, SECOND } from '../clock';
import { query } from '../database/query';
import { messageOf } from '../logger';
import { backoff, commitJobs, type Job, type JobHandler, type JobOptions } from './job';

export const LEASE = 30 * SECOND;

interface Claimed {
  key: string;
  payload: unknown;
  attempts: number;
  lease: string;
}

interface Ending extends Claimed {
  /** When to run again. */
  next: number | null;
  error: string | null;
}

/** Claims and runs the due jobs of one kind. */
export class Lane {
  /** The running jobs, by lease. */
  readonly running = new Map<string, Promise<void>>();
  private readonly logger = new Logger('Jobs');
  private readonly endings = new Batcher(200, (batch: Ending[]) => this.finish(batch));
  private claiming: Promise<void> | null = null;
  private woken = false;
  private closed = false;

  constructor(
    readonly kind: string,
    private readonly handler: JobHandler,
    readonly options: JobOptions,
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  wake(): void {
    this.woken = true;
    if (this.claiming || this.room === 0) return;
    this.claiming = this.claim()
      .catch((error: unknown) =>
        this.logger.warn({ msg: 'Could not claim jobs', kind: this.kind, err: error }),
      )
      .finally(() => {
        this.claiming = null;
        if (this.woken) this.wake();
      });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.claiming;
    await Promise.all(this.running.values());
  }

  get resting(): boolean {
    return this.running.size === 0 && !this.claiming;
  }

  get room(): number {
    return this.closed ? 0 : (this.options.concurrency ?? 4) - this.running.size;
  }

  private async claim(): Promise<void> {
    // Jobs that end together make room for one claim.
    await nextTurn();
    const { room } = this;
    this.woken = false;
    const now = this.clock.now();
    // A claim empties due_at, so that a request made during the run shows as a new one.
    const claimed = await query<Claimed>(
      this.dataSource,
      `UPDATE jobs SET due_at = NULL, attempts = attempts + 1, lease = md5($4 || key)::uuid, leased_until = $5
       WHERE kind = $1 AND key = ANY (ARRAY(
         SELECT key FROM jobs WHERE kind = $1 AND run_at <= $2 ORDER BY run_at LIMIT $3 FOR UPDATE SKIP LOCKED))
       RETURNING key, payload, attempts, lease`,
      [this.kind, new Date(now), room, randomUUID(), new Date(now + LEASE)],
    );
    if (claimed.length === room) this.woken = true;
    for (const row of claimed) {
      const run = this.run(row)
        .catch((error: unknown) =>
          this.logger.warn({ msg: 'Could not finish a job', kind: this.kind, err: error }),
        )
        .finally(() => {
          this.running.delete(row.lease);
          if (this.woken) this.wake();
        });
      this.running.set(row.lease, run);
    }
  }

  private async run(row: Claimed): Promise<void> {
    try {
      const next = (await this.handler(this.toJob(row))) ?? null;
      await this.endings.add({ ...row, next, error: null });
    } catch (error) {
      this.logger.warn({
        msg: 'A job failed and will be retried',
        kind: this.kind,
        attempt: row.attempts,
        err: error,
      });
      const next = this.clock.now() + backoff(row.attempts);
      await this.endings.add({ ...row, next, error: messageOf(error).replaceAll('\0', '') });
    }
  }

  private toJob({ key, payload, attempts, lease }: Claimed): Job {
    return {
      key,
      payload,
      attempt: attempts,
      lease,
      commit: (work) => commitJobs(this.dataSource, [{ lease }], work),
    };
  }

  /** A job stays if it is to run again, or was asked for during its run. */
  private async finish(endings: Ending[]): Promise<void> {
    const kept = await query<{ dueAt: Date }>(
      this.dataSource,
      `WITH held AS (
         SELECT key, least(due_at, next) AS next, error
         FROM jobs JOIN unnest($3::uuid[], $4::timestamptz[], $5::text[]) AS ending (lease, next, error) USING (lease)
         WHERE kind = $1 AND key = ANY ($2) ORDER BY key FOR UPDATE OF jobs
       ), gone AS (
         DELETE FROM jobs WHERE kind = $1 AND key = ANY (ARRAY(SELECT key FROM held WHERE next IS NULL))
       )
       UPDATE jobs SET due_at = next, lease = NULL, leased_until = NULL, last_error = error,
         attempts = CASE WHEN error IS NULL THEN 0 ELSE attempts END
       FROM held WHERE kind = $1 AND jobs.key = ANY ($2) AND jobs.key = held.key AND next IS NOT NULL RETURNING due_at`,
      [
        this.kind,
        endings.map(({ key }) => key),
        endings.map(({ lease }) => lease),
        endings.map(({ next }) => (next === null ? null : new Date(next))),
        endings.map(({ error }) => error),
      ],
    );
    if (kept.some(({ dueAt }) => dueAt.getTime() <= this.clock.now())) this.woken = true;
  }
}
