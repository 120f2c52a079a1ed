import { Injectable } from '@nestjs/common';
import { query, queryOne } from '@standing/platform';
import { DataSource, Not } from 'typeorm';
import { z } from 'zod';
import { Pass, Run } from './run.entity';

const SHOWN_REPAIRS = 100;

const repairView = z.object({
  accountId: z.string().nullable(),
  provider: z.string(),
  subscriptionId: z.string(),
  change: z.string(),
});

export const runReport = z
  .object({
    id: z.int(),
    status: z.enum(['running', 'finished']),
    dryRun: z.boolean(),
    startedAt: z.iso.datetime(),
    finishedAt: z.iso.datetime().nullable(),
    total: z.int().describe('Subscriptions to read. It grows when unknown ones are found.'),
    checked: z.int(),
    repaired: z.int().describe('In a dry run, how many would be.'),
    failed: z.int(),
    repairs: z.array(repairView).describe(`The first ${SHOWN_REPAIRS}.`),
    errors: z.array(z.object({ provider: z.string(), message: z.string() })),
  })
  .meta({ id: 'ReconciliationRun' });

export type RunReport = z.output<typeof runReport>;

@Injectable()
export class RunReports {
  constructor(private readonly dataSource: DataSource) {}

  /** The latest run that somebody asked for. */
  async latest(): Promise<RunReport | null> {
    const run = await this.dataSource.manager.findOne(Run, {
      where: { kind: Not('search') },
      order: { number: 'DESC' },
    });
    return run && this.of(run.number);
  }

  /** A null `limit` lists every repair. */
  async of(number: number, limit: number | null = SHOWN_REPAIRS): Promise<RunReport> {
    const { manager } = this.dataSource;
    const { kind, startedAt, finishedAt } = await manager.findOneByOrFail(Run, { number });
    const passes = await manager.find(Pass, { where: { runNumber: number }, order: { provider: 'ASC' } });
    const sum = (field: 'total' | 'checked' | 'failed'): number =>
      passes.reduce((all, pass) => all + pass[field], 0);
    const counted = 'SELECT count(*) AS repaired FROM repairs WHERE run_number = $1';
    return {
      id: number,
      status: finishedAt ? 'finished' : 'running',
      dryRun: kind === 'dry',
      startedAt: startedAt.toISOString(),
      finishedAt: finishedAt?.toISOString() ?? null,
      total: Math.max(sum('total'), sum('checked')),
      checked: sum('checked'),
      ...(await queryOne<{ repaired: number }>(manager, counted, [number])),
      failed: sum('failed'),
      repairs: await query(
        manager,
        `SELECT accounts.id AS account_id, provider, subscription_id, change
         FROM repairs JOIN accounts ON accounts.number = account_number
         WHERE run_number = $1 ORDER BY repairs.number LIMIT $2`,
        [number, limit],
      ),
      errors: passes.flatMap(({ provider, errors }) => errors.map((message) => ({ provider, message }))),
    };
  }
}
