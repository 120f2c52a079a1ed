import { applyDecorators, Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiAcceptedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { BillingRoute, NoAccount } from '@standing/access-guard';
import { Allow, type Caller, CurrentCaller, type List, listOf, listSchema } from '@standing/platform';
import { Exports, exportSchema, type ExportView } from './exports';

const RequestRoute = applyDecorators(
  Post(),
  HttpCode(202),
  ApiOperation({ summary: "Ask for an export of the account's data" }),
  ApiAcceptedResponse({ standardSchema: exportSchema }),
);
const ListRoute = applyDecorators(
  Get(),
  ApiOperation({ summary: 'List the latest 20 exports, newest first' }),
  ApiOkResponse({ standardSchema: listSchema(exportSchema) }),
);
const ReadRoute = applyDecorators(
  Get(':exportId'),
  ApiOperation({ summary: 'Read an export, with a fresh link once it is ready' }),
  ApiOkResponse({ standardSchema: exportSchema }),
);

@ApiTags('Exports')
@BillingRoute()
@Allow('product', 'account_admin')
@Controller('v1/accounts/:accountId/exports')
export class ExportsController {
  constructor(private readonly exports: Exports) {}

  @RequestRoute
  request(@Param('accountId') id: string, @CurrentCaller() { actor }: Caller): Promise<ExportView> {
    return this.exports.request(id, actor);
  }

  @ListRoute
  async list(@Param('accountId') id: string): Promise<List<ExportView>> {
    return listOf(await this.exports.latest(id));
  }

  @ReadRoute
  get(@Param('accountId') id: string, @Param('exportId') exportId: string): Promise<ExportView> {
    return this.exports.get(id, exportId);
  }
}

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/accounts/:accountId/exports')
export class AdminExportsController {
  constructor(private readonly exports: Exports) {}

  @RequestRoute
  request(@Param('accountId') id: string, @CurrentCaller() { actor }: Caller): Promise<ExportView> {
    return this.exports.request(id, actor);
  }

  @ListRoute
  async list(@Param('accountId') id: string): Promise<List<ExportView>> {
    return listOf(await this.exports.latest(id));
  }

  @ReadRoute
  get(@Param('accountId') id: string, @Param('exportId') exportId: string): Promise<ExportView> {
    return this.exports.get(id, exportId);
  }
}
