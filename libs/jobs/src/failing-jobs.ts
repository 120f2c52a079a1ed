import { Injectable } from '@nestjs/common';
import { Clock, type Db, isBadValue, MINUTE, query } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { JobRegistry } from './job-registry';
import type { Ending } from './job-rows';

/** A job keeps failing once it has failed this often in a row, and for this long. */
const FAILURES = 3;
const DURATION = 10 * MINUTE;
/** No count reads more rows than this. */
const CAP = 10_000;

/** Steps from kind to kind through the index, and so reads one job of each. */
const NEXT_OF_EACH_KIND = `WITH RECURSIVE next AS (
    (SELECT kind, run_at FROM jobs ORDER BY kind, run_at LIMIT 1)
    UNION ALL SELECT later.* FROM next, LATERAL (
      SELECT kind, run_at FROM jobs WHERE kind > next.kind ORDER BY kind, run_at LIMIT 1) AS later)
  SELECT kind, run_at FROM next`;

/** When the most overdue job of each kind was due, or else when the next will be. */
export const nextOfEachKind = (db: Db): Promise<{ kind: string; runAt: Date }[]> =>
  query(db, `SELECT kind, least(run_at, '9999-01-01') AS run_at FROM (${NEXT_OF_EACH_KIND}) AS next`);

/** The kinds with jobs that have failed several times in a row, for `standing doctor`, which boots no module. */
export const repeatedFailures = (db: Db): Promise<{ kind: string; count: number; error: string }[]> =>
  query(
    db,
    `SELECT kind, count(*), min(last_error) AS error FROM jobs
     WHERE failing_since IS NOT NULL AND last_error IS NOT NULL AND attempts >= ${FAILURES} GROUP BY kind ORDER BY kind`,
  );

export interface FailingKind {
  kind: string;
  count: number;
  /** Of the job that has been failing longest. */
  key: string;
  error: string;
  /** Set for a kind that has no handler here: when the latest of its jobs fell due. */
  unhandledSince: Date | null;
}

/** The jobs that keep failing, and those that nothing can run. */
@Injectable()
export class FailingJobs {
  private readonly listeners: ((tx: EntityManager) => Promise<void>)[] = [];

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly registry: JobRegistry,
  ) {}

  /** Call it in `onModuleInit`. A listener runs in the transaction that ends a job with several failures behind it. */
  onChange(listener: (tx: EntityManager) => Promise<void>): void {
    this.listeners.push(listener);
  }

  /** Runs the statement that ends some jobs, and tells the listeners if that concerns them. */
  observe<T>(endings: Ending[], end: (db: Db) => Promise<T>): Promise<T> {
    if (endings.every(({ attempts }) => attempts < FAILURES)) return end(this.dataSource);
    return this.dataSource.transaction(async (tx) => {
      const result = await end(tx);
      for (const listener of this.listeners) await listener(tx);
      return result;
    });
  }

  async list(): Promise<FailingKind[]> {
    const before = new Date(this.clock.now() - DURATION);
    const kinds = await nextOfEachKind(this.dataSource);
    const [handled, unhandled] = [true, false].map((wanted) =>
      kinds.map(({ kind }) => kind).filter((kind) => this.registry.kinds.has(kind) === wanted),
    );
    // A run that is under way has not failed yet. One that never reports back has, once the next begins.
    return query<FailingKind>(
      this.dataSource,
      `SELECT kind, count(*), (array_agg(key ORDER BY failing_since))[1] AS key, NULL AS unhandled_since,
         coalesce((array_agg(last_error ORDER BY failing_since))[1], 'Its worker stopped while running it.') AS error
       FROM unnest($2::text[]) AS handled (kind), LATERAL (
         SELECT key, last_error, failing_since FROM jobs
         WHERE kind = handled.kind AND failing_since <= $1 AND attempts - (lease IS NOT NULL)::int >= ${FAILURES}
         ORDER BY failing_since LIMIT ${CAP}) AS failing GROUP BY kind
       UNION ALL
       SELECT kind, count(*), min(key), max(run_at), 'Its kind has no handler.'
       FROM unnest($3::text[]) AS unhandled (kind), LATERAL (
         SELECT key, run_at FROM jobs WHERE kind = unhandled.kind AND run_at <= $1 ORDER BY run_at DESC LIMIT ${CAP}) AS waiting
       GROUP BY kind`,
      [before, handled, unhandled],
    );
  }

  ownAlertOf({ kind }: FailingKind): string | undefined {
    return this.registry.kinds.get(kind)?.ownAlert;
  }

  /** The account that the job is about, if it is about one. */
  async accountOf({ kind, key }: FailingKind): Promise<number | null> {
    const sql = this.registry.kinds.get(kind)?.accountSql;
    if (!sql) return null;
    const [row] = await query<{ accountNumber: number | null }>(this.dataSource, sql, [key]).catch(
      (error: unknown) => {
        // A malformed key may be the very cause of the failure.
        if (isBadValue(error)) return [];
        throw error;
      },
    );
    return row?.accountNumber ?? null;
  }
}
