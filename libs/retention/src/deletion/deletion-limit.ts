import { Injectable } from '@nestjs/common';
import { Alerts } from '@standing/alerts';
import { Audit } from '@standing/audit';
import { Jobs } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { Clock, Config, type Db, Problem, query, queryOne } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import type { Warning } from './warning.entity';
import { DELETE } from './warnings';

const section = z
  .strictObject({ maxDeletionsPerRun: z.int().min(0).max(10_000_000).default(100) })
  .prefault({});

const ALERT = 'deletion_brake';
const RUN = DAY;
/** The warnings that come due before $1 and still count against the limit. */
const WAITING = `NOT w.released AND w.due_at < $1 AND NOT EXISTS (SELECT FROM legal_holds h WHERE h.account_number = w.account_number)`;

interface Run {
  endsAt: Date | null;
  deleted: number;
  stoppedAt: Date | null;
}

export const deletionsSchema = z
  .object({
    stoppedAt: z.iso.datetime().nullable(),
    limit: z.int(),
    total: z.int(),
    data: z.array(z.object({ accountId: z.string(), name: z.string(), dueAt: z.iso.datetime() })),
  })
  .meta({ id: 'Deletions' });

export type DeletionsView = z.output<typeof deletionsSchema>;

/**
 * A run is the 24 hours from a first deletion. Each deletion sizes the whole run, done and still to come, under one
 * row's lock, so a run that is too large stops before its first account, however many jobs and workers it is spread over.
 */
@Injectable()
export class DeletionLimit {
  private readonly limit: number;

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly alerts: Alerts,
    private readonly audit: Audit,
    config: Config,
  ) {
    this.limit = config.section('retention', section).maxDeletionsPerRun;
  }

  /** Holds the run's lock until the transaction ends. */
  async allows(tx: EntityManager, { released }: Warning, now: number): Promise<boolean> {
    if (released) return true;
    let run = await lockRun(tx);
    if (run.stoppedAt) return false;
    if (now >= (run.endsAt?.getTime() ?? now)) {
      run = await queryOne(tx, 'UPDATE deletion_run SET ends_at = $1, deleted = 0 RETURNING *', [
        new Date(now + RUN),
      ]);
    }
    const size = run.deleted + (await countWaiting(tx, run.endsAt));
    if (size <= this.limit) return true;

    await tx.query('UPDATE deletion_run SET stopped_at = $1', [new Date(now)]);
    const message = `Deletion has stopped: this run would delete ${size} accounts, and retention.maxDeletionsPerRun is ${this.limit}. Check the accounts that are due, then release the run.`;
    await this.alerts.raise(tx, { kind: ALERT, key: '', message });
    await this.audit.record(tx, {
      accountNumber: null,
      actor: 'system',
      action: 'deletion.stopped',
      details: { size, limit: this.limit },
    });
    return false;
  }

  async count(tx: EntityManager, { released }: Warning): Promise<void> {
    if (!released) await tx.query('UPDATE deletion_run SET deleted = deleted + 1');
  }

  /** The accounts that a release would let through: those due within 24 hours. */
  async view(limit: number, offset: number): Promise<DeletionsView> {
    const horizon = new Date(this.clock.now() + RUN);
    const { stoppedAt } = await queryOne<Run>(this.dataSource, 'SELECT * FROM deletion_run');
    const rows = await query<{ accountId: string; name: string; dueAt: Date }>(
      this.dataSource,
      `SELECT a.id AS account_id, a.name, w.due_at FROM deletion_warnings w JOIN accounts a ON a.number = w.account_number
       WHERE ${WAITING} ORDER BY w.due_at, a.number LIMIT $2 OFFSET $3`,
      [horizon, limit, offset],
    );
    const data = rows.map((row) => ({ ...row, dueAt: row.dueAt.toISOString() }));
    return {
      stoppedAt: stoppedAt?.toISOString() ?? null,
      limit: this.limit,
      total: await countWaiting(this.dataSource, horizon),
      data,
    };
  }

  /** Lets those accounts, and no others, past the limit. Every other safeguard still applies to each. */
  release(reason: string, actor: string): Promise<number> {
    return this.dataSource.transaction(async (tx) => {
      if (!(await lockRun(tx)).stoppedAt)
        throw new Problem(409, 'brake_not_on', 'No deletion run has been stopped.');
      const released = await query<{ key: number }>(
        tx,
        `UPDATE deletion_warnings w SET released = true WHERE ${WAITING} RETURNING account_number AS key`,
        [new Date(this.clock.now() + RUN)],
      );
      await tx.query('UPDATE deletion_run SET stopped_at = NULL, ends_at = NULL');
      await this.alerts.clear(tx, ALERT, '');
      const details = { accounts: released.length };
      await this.audit.record(tx, {
        accountNumber: null,
        actor,
        action: 'deletion.released',
        details,
        personal: { reason },
      });
      await this.jobs.scheduleAll(
        tx,
        released.map(({ key }) => DELETE.request(key)),
      );
      return released.length;
    });
  }
}

const lockRun = (tx: EntityManager): Promise<Run> => queryOne(tx, 'SELECT * FROM deletion_run FOR UPDATE');

async function countWaiting(db: Db, before: Date | null): Promise<number> {
  const sql = `SELECT count(*) AS total FROM deletion_warnings w WHERE ${WAITING}`;
  return (await queryOne<{ total: number }>(db, sql, [before])).total;
}
