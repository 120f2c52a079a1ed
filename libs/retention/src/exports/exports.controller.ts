import { Controller, Get, HttpCode, Injectable, Param, Post } from '@nestjs/common';
import { ApiAcceptedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { BillingRoute, NoAccount } from '@standing/access-guard';
import { Allow, type Caller, CurrentCaller, type List, listOf, listSchema } from '@standing/platform';
import { Exports, exportSchema, type ExportView } from './exports';

const reply = exportSchema.meta({ id: 'Export', description: 'It has a `downloadUrl` once it is ready' });

/** Served under two paths, each to its own callers. */
@Injectable()
abstract class ExportRoutes {
  constructor(private readonly exports: Exports) {}

  @Post()
  @HttpCode(202)
  @ApiOperation({ summary: "Ask for an export of the account's data" })
  @ApiAcceptedResponse({ standardSchema: reply })
  request(@Param('accountId') id: string, @CurrentCaller() { actor }: Caller): Promise<ExportView> {
    return this.exports.request(id, actor);
  }

  @Get()
  @ApiOperation({ summary: 'List the latest 20 exports, newest first' })
  @ApiOkResponse({ standardSchema: listSchema(reply) })
  async list(@Param('accountId') id: string): Promise<List<ExportView>> {
    return listOf(await this.exports.latest(id));
  }

  @Get(':exportId')
  @ApiOperation({ summary: 'Read an export, with a fresh link once it is ready' })
  @ApiOkResponse({ standardSchema: reply })
  get(@Param('accountId') id: string, @Param('exportId') exportId: string): Promise<ExportView> {
    return this.exports.get(id, exportId);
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
