import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiAcceptedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { BillingRoute, NoAccount } from '@standing/access-guard';
import { Accounts } from '@standing/accounts';
import { Allow, type Caller, CurrentCaller, type List, listOf, listSchema } from '@standing/platform';
import { Exports, exportSchema, type ExportView } from './exports';

/** The same routes for the account and for SystemAdmins. */
@Controller()
class ExportRoutes {
  constructor(
    private readonly accounts: Accounts,
    private readonly exports: Exports,
  ) {}

  @Post()
  @HttpCode(202)
  @ApiOperation({ summary: "Ask for an export of the account's data" })
  @ApiAcceptedResponse({ standardSchema: exportSchema })
  async request(@Param('accountId') id: string, @CurrentCaller() { actor }: Caller): Promise<ExportView> {
    return this.exports.request((await this.accounts.get(id)).number, actor);
  }

  @Get()
  @ApiOperation({ summary: 'List the latest 20 exports, newest first' })
  @ApiOkResponse({ standardSchema: listSchema(exportSchema) })
  async list(@Param('accountId') id: string): Promise<List<ExportView>> {
    return listOf(await this.exports.latest(await this.accounts.get(id)));
  }

  @Get(':exportId')
  @ApiOperation({ summary: 'Read an export, with a fresh link once it is ready' })
  @ApiOkResponse({ standardSchema: exportSchema })
  async get(@Param('accountId') id: string, @Param('exportId') exportId: string): Promise<ExportView> {
    return this.exports.get(await this.accounts.get(id), exportId);
  }
}

@ApiTags('Exports')
@BillingRoute()
@Allow('product', 'account_admin')
@Controller('v1/accounts/:accountId/exports')
export class ExportsController extends ExportRoutes {}

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/accounts/:accountId/exports')
export class AdminExportsController extends ExportRoutes {}
