import { Get, Query, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import {
  Audit,
  AuditCheck,
  auditFilter,
  AuditLog,
  auditQuery,
  type CheckResult,
  checkResultSchema,
  entrySchema,
  type EntryView,
} from '@standing/audit';
import { type Caller, CurrentCaller, type Page, pageSchema } from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { AdminController } from './admin-route';
import { csvFile } from './csv';

const choices = z
  .object({ actors: z.array(z.string()), actions: z.array(z.string()) })
  .meta({ id: 'AuditChoices' });

@AdminController('')
export class AuditController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly audit: Audit,
    private readonly log: AuditLog,
    private readonly check: AuditCheck,
  ) {}

  @Get('audit')
  @ApiOperation({
    summary: 'List audit entries, newest first. `exact` is false when there are more than `total`',
  })
  @ApiOkResponse({ standardSchema: pageSchema(entrySchema) })
  list(@Query({ schema: auditQuery }) query: z.output<typeof auditQuery>): Promise<Page<EntryView>> {
    return this.log.page(query);
  }

  @Get('audit.csv')
  @ApiOperation({ summary: 'Export every matching entry as CSV' })
  async export(
    @Query({ schema: auditFilter }) filter: z.output<typeof auditFilter>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<StreamableFile> {
    const details = { filters: Object.keys(filter) };
    await this.audit.record(this.dataSource.manager, {
      accountNumber: null,
      actor,
      action: 'audit.exported',
      details,
    });
    return csvFile('audit', Object.keys(entrySchema.shape), this.log.batches(filter));
  }

  @Get('audit/choices')
  @ApiOperation({ summary: 'The actors and actions that occur in the log' })
  @ApiOkResponse({ standardSchema: choices })
  async choices(): Promise<z.output<typeof choices>> {
    return { actors: await this.log.distinct('actor'), actions: await this.log.distinct('action') };
  }

  @Get('audit/verification')
  @ApiOperation({ summary: 'Check every chain, and name the first entry that was changed or removed' })
  @ApiOkResponse({ standardSchema: checkResultSchema })
  verify(): Promise<CheckResult> {
    return this.check.run();
  }
}
