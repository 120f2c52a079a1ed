import { Controller, Get } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  Allow,
  Config,
  type List,
  listOf,
  listSchema,
  type PlanConfig,
  planSchema,
} from '@standing/platform';
import { NoAccount } from '@standing/sdk/nest';

@ApiTags('Accounts')
@NoAccount()
@Controller('v1/plans')
export class PlansController {
  constructor(private readonly config: Config) {}

  @Get()
  @Allow('product', 'member', 'system_admin')
  @ApiOperation({ summary: 'List the plans, with their features, limits and prices' })
  @ApiOkResponse({ standardSchema: listSchema(planSchema) })
  list(): List<PlanConfig> {
    return listOf(this.config.plans);
  }
}
