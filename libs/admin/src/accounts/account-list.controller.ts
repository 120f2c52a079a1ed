import { Get, Query, type StreamableFile } from '@nestjs/common';
import { ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { Audit } from '@standing/audit';
import { type Caller, CurrentCaller, type Page, pageSchema } from '@standing/platform';
import { DataSource } from 'typeorm';
import type { z } from 'zod';
import { AdminController } from '../admin-route';
import { csvFile } from '../csv';
import { type AccountRow, AccountRows, accountRowSchema } from './account-rows';
import { accountFilter, accountQuery, AccountSearch } from './account-search';

const COLUMNS = [
  'id',
  'name',
  'email',
  'state',
  'access',
  'reason',
  'until',
  'plan',
  'providers',
  'paying',
  'trialEndsAt',
  'extensions',
  'createdAt',
];

@AdminController('')
export class AccountListController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly audit: Audit,
    private readonly search: AccountSearch,
    private readonly rows: AccountRows,
  ) {}

  @Get('accounts')
  @ApiOperation({ summary: 'Search and list accounts. `exact` is false when there are more than `total`' })
  @ApiOkResponse({ standardSchema: pageSchema(accountRowSchema) })
  async list(
    @Query({ schema: accountQuery }) query: z.output<typeof accountQuery>,
  ): Promise<Page<AccountRow>> {
    const page = await this.search.page(query);
    return { ...page, data: await this.rows.of(page.data) };
  }

  @Get('accounts.csv')
  @ApiOperation({ summary: 'Export every matching account as CSV, oldest first' })
  async export(
    @Query({ schema: accountFilter }) filter: z.output<typeof accountFilter>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<StreamableFile> {
    // The names of the filters only: a search may be a customer's name.
    const details = { filters: Object.keys(filter) };
    await this.audit.record(this.dataSource.manager, {
      accountNumber: null,
      actor,
      action: 'accounts.exported',
      details,
    });
    return csvFile('accounts', COLUMNS, this.lines(filter));
  }

  private async *lines(filter: z.output<typeof accountFilter>): AsyncGenerator<object[]> {
    for await (const batch of this.search.batches(filter)) {
      yield (await this.rows.of(batch)).map((row) => ({
        ...row.standing,
        ...row,
        providers: row.providers.join(' '),
      }));
    }
  }
}
