import type { DataSource, EntityManager } from 'typeorm';
import { query } from '../database/query';

export interface JobRequest {
  kind: string;
  /** At most one job of a kind has this key, and it runs in one place at a time. Put no personal data in it. */
  key: string | number;
  /** Default: now. */
  dueAt?: number;
  payload?: unknown;
}

export interface Job<Payload = unknown> {
  readonly key: string;
  readonly payload: Payload;
  /** 1 for the first run since the last success. */
  readonly attempt: number;
  readonly lease: string;
  /** A transaction that commits only if this worker still holds the job. */
  commit<T>(work: (tx: EntityManager) => Promise<T>): Promise<T>;
}

/** A transaction that commits only if this worker still holds all of the jobs. */
export function commitJobs<T>(
  dataSource: DataSource,
  jobs: Pick<Job, 'lease'>[],
  work: (tx: EntityManager) => Promise<T>,
): Promise<T> {
  return dataSource.transaction(async (tx) => {
    const result = await work(tx);
    // Last, because everything else locks an account before it locks a job.
    const held = await query(tx, 'SELECT FROM jobs WHERE lease = ANY ($1) ORDER BY kind, key FOR UPDATE', [
      jobs.map(({ lease }) => lease),
    ]);
    if (held.length < jobs.length) throw new Error('Another worker has taken this job over');
    return result;
  });
}

/**
 * Returns the instant to run again, or nothing when it is done. A throw is retried with backoff, for ever.
 * A job can run early or twice, so a handler looks at the stored state before it acts.
 */
export type JobHandler<Payload = unknown> = (job: Job<Payload>) => Promise<number | null | void>;

export interface JobOptions {
  /** Jobs of this kind that one process runs at a time. Default: 4. No kind waits for another. */
  concurrency?: number;
  /** For work that needs the HTTP listener. Default: the workers run it. */
  runsIn?: 'api';
}

/** 20 s, 1 min, 3 min and so on, up to 6 hours. */
export const backoff = (attempt: number): number => Math.min(20_000 * 3 ** (attempt - 1), 6 * 3_600_000);
