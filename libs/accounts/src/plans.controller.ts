import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { Allow, Config, type List, listOf, type PlanConfig } from '@standing/platform';
import { NoAccount } from '@standing/sdk/nest';

@ApiTags('Accounts')
@NoAccount()
@Controller('v1/plans')
export class PlansController {
  constructor(private readonly config: Config) {}

  @Get()
  @Allow('product', 'member', 'system_admin')
  @ApiOperation({ summary: 'List the plans, with their features, limits and prices' })
  list(): List<PlanConfig> {
    return listOf(this.config.plans);
  }
}
