import { randomUUID } from 'node:crypto';
import { Logger } from '@nestjs/common';
import type { DataSource } from 'typeorm';
import { type Clock, SECOND } from '../clock';
import { query } from '../database/query';
import { messageOf } from '../logger';
import { backoff, type Job, type JobHandler, type JobOptions } from './job';

export const LEASE = 30 * SECOND;

interface Claimed {
  key: string;
  payload: unknown;
  attempts: number;
  lease: string;
}

/** Claims and runs the due jobs of one kind. */
export class Lane {
  /** The running jobs, by lease. */
  readonly running = new Map<string, Promise<void>>();
  private readonly logger = new Logger('Jobs');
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
    this.woken = false;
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
    const { room } = this;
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
      await this.finish(row, (await this.handler(this.toJob(row))) ?? null, null);
    } catch (error) {
      this.logger.warn({
        msg: 'A job failed and will be retried',
        kind: this.kind,
        attempt: row.attempts,
        err: error,
      });
      await this.finish(row, this.clock.now() + backoff(row.attempts), messageOf(error).replaceAll('\0', ''));
    }
  }

  private toJob({ key, payload, attempts, lease }: Claimed): Job {
    return {
      key,
      payload,
      attempt: attempts,
      commit: (work) =>
        this.dataSource.transaction(async (tx) => {
          const result = await work(tx);
          // Last, because everything else locks an account before it locks a job.
          const [held] = await query(tx, 'SELECT 1 FROM jobs WHERE lease = $1 FOR UPDATE', [lease]);
          if (!held) throw new Error('Another worker has taken this job over');
          return result;
        }),
    };
  }

  private async finish({ key, lease }: Claimed, next: number | null, error: string | null): Promise<void> {
    const held = 'kind = $1 AND key = $2 AND lease = $3';
    const job = [this.kind, key, lease];
    if (next === null) {
      const gone = await query(
        this.dataSource,
        `DELETE FROM jobs WHERE ${held} AND due_at IS NULL RETURNING 1`,
        job,
      );
      if (gone.length > 0) return;
    }
    const [kept] = await query<{ dueAt: Date }>(
      this.dataSource,
      `UPDATE jobs SET due_at = least(due_at, $4), lease = NULL, leased_until = NULL, last_error = $5,
         attempts = CASE WHEN $5::text IS NULL THEN 0 ELSE attempts END
       WHERE ${held} RETURNING due_at`,
      [...job, next === null ? null : new Date(next), error],
    );
    if (kept && kept.dueAt.getTime() <= this.clock.now()) this.woken = true;
  }
}
