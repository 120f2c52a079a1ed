import { Body, Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiAcceptedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Allow, type Caller, CurrentCaller } from '@standing/platform';
import { z } from 'zod';
import { ReconciliationRuns } from './reconciliation-runs';
import { type RunReport, runReport, RunReports } from './run-reports';

const request = z
  .strictObject({ dryRun: z.boolean().default(false) })
  .prefault({})
  .meta({ id: 'ReconciliationRequest' });
const latest = z.object({ run: runReport.nullable() }).meta({ id: 'LatestReconciliation' });

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/reconcile')
export class ReconciliationController {
  constructor(
    private readonly runs: ReconciliationRuns,
    private readonly reports: RunReports,
  ) {}

  @Post()
  @HttpCode(202)
  @ApiOperation({
    summary: 'Read every subscription from its provider, or go on with the run that is unfinished',
  })
  @ApiAcceptedResponse({ standardSchema: z.object({ run: runReport }) })
  async start(
    @Body({ schema: request }) { dryRun }: z.output<typeof request>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<{ run: RunReport }> {
    const { number } = await this.runs.start(actor, { dryRun, queued: true });
    return { run: await this.reports.of(number) };
  }

  @Get()
  @ApiOperation({ summary: "The latest run's progress and result" })
  @ApiOkResponse({ standardSchema: latest })
  async latest(): Promise<z.output<typeof latest>> {
    return { run: await this.reports.latest() };
  }
}
