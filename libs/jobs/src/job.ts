import { query } from '@standing/platform';
import type { DataSource, EntityManager } from 'typeorm';

export interface Job<Data = null> {
  readonly key: string;
  readonly data: Data;
  /** The provider or endpoint, for a scoped kind. */
  readonly scope: string;
  /** 1 for the first run since the last success. */
  readonly attempt: number;
  /** Milliseconds since the first of the failures in a row, or 0. */
  readonly failingFor: number;
  readonly lease: string;
  /** A transaction that commits only if this worker still holds the job. */
  commit<T>(work: (tx: EntityManager) => Promise<T>): Promise<T>;
}

/**
 * Returns the instant to run again, or nothing when it is done. A throw is retried with backoff, for ever.
 * A job can run early or twice, so a handler looks at the stored state before it acts.
 */
export type JobHandler<Data = null> = (job: Job<Data>) => Promise<number | null | undefined | void>;

/**
 * A transaction that commits only if this worker still holds all of the jobs. BullMQ's lock cannot do this:
 * a worker that has lost it could still write to the database.
 */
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
