import { Get } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { DAY, STATES } from '@standing/lifecycle';
import { Clock, COUNT_AHEAD, countUpTo, iso, type Total, totalSchema } from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { AdminController } from '../admin-route';
import { Tallies } from './tallies';

const statsSchema = z
  .object({
    accounts: z.int().describe('All but the deleted'),
    byState: z.object(Object.fromEntries(STATES.map((state) => [state, z.int()]))),
    paying: z.int().describe('Served by a subscription that has been paid for. Never Forever Trial'),
    conversion: z.object({ converted: z.int(), lapsed: z.int(), rate: z.number().nullable() }),
    trialsEnding: z
      .object({ count: z.int(), before: z.iso.datetime() })
      .describe('Today and in the next 7 days, in UTC'),
    failedPayments: z.int(),
    comingDeletions: z.int(),
    openAlerts: totalSchema,
    webhooks: z.object({ pending: totalSchema, failed: totalSchema }),
    pastDays: z.array(z.object({ day: z.iso.date(), trialsStarted: z.int(), firstPayments: z.int() })),
    comingDays: z.array(z.object({ day: z.iso.date(), trialsEnding: z.int() })),
  })
  .meta({ id: 'Stats' });

const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);

@AdminController('stats')
export class StatsController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly tallies: Tallies,
  ) {}

  @Get()
  @ApiOperation({ summary: "The dashboard's figures" })
  @ApiOkResponse({ standardSchema: statsSchema })
  async get(): Promise<z.output<typeof statsSchema>> {
    const count = (rows: string): Promise<Total> =>
      countUpTo(this.dataSource, COUNT_AHEAD, `SELECT 1 FROM ${rows}`);
    const [tally, openAlerts, pending, failed] = await Promise.all([
      this.tallies.read(),
      count('alerts WHERE resolved_at IS NULL'),
      count(`webhook_events WHERE status = 'pending'`),
      count(`webhook_events WHERE status = 'failed'`),
    ]);
    const today = Math.floor(this.clock.now() / DAY) * DAY;
    const days = (first: number, length: number): string[] =>
      Array.from({ length }, (_, index) => iso(today + (first + index) * DAY).slice(0, 10));
    const [converted, lapsed] = [tally('flag', 'converted'), tally('flag', 'lapsed')];
    return {
      accounts: sum(STATES.filter((state) => state !== 'deleted').map((state) => tally('state', state))),
      byState: Object.fromEntries(STATES.map((state) => [state, tally('state', state)])),
      paying: tally('flag', 'paying'),
      conversion: {
        converted,
        lapsed,
        rate: converted + lapsed > 0 ? converted / (converted + lapsed) : null,
      },
      trialsEnding: {
        count: sum(days(0, 8).map((day) => tally('trialEnding', day))),
        before: iso(today + 8 * DAY),
      },
      failedPayments: tally('flag', 'paymentFailed'),
      comingDeletions: tally('flag', 'deletionComing'),
      openAlerts,
      webhooks: { pending, failed },
      pastDays: days(-89, 90).map((day) => ({
        day,
        trialsStarted: tally('trialStarted', day),
        firstPayments: tally('firstPaid', day),
      })),
      comingDays: days(0, 22).map((day) => ({ day, trialsEnding: tally('trialEnding', day) })),
    };
  }
}
