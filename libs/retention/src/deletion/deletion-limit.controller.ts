import { Body, Controller, Get, HttpCode, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Allow, type Caller, CurrentCaller, paging, text } from '@standing/platform';
import { z } from 'zod';
import { DeletionLimit, deletionsSchema, type DeletionsView } from './deletion-limit';

const page = z.object(paging);
const release = z.object({ reason: text(2000) }).meta({ id: 'DeletionRelease' });

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/deletions')
export class DeletionLimitController {
  constructor(private readonly deletionLimit: DeletionLimit) {}

  @Get()
  @ApiOperation({
    summary: 'Read the deletion limit, and the accounts that are due for deletion within 24 hours',
  })
  @ApiOkResponse({ standardSchema: deletionsSchema })
  view(@Query({ schema: page }) { limit, offset }: z.output<typeof page>): Promise<DeletionsView> {
    return this.deletionLimit.view(limit, offset);
  }

  @Post('release')
  @HttpCode(200)
  @ApiOperation({ summary: 'Let a deletion run that the limit stopped go on' })
  async release(
    @Body({ schema: release }) { reason }: z.output<typeof release>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<{ released: number }> {
    return { released: await this.deletionLimit.release(reason, actor) };
  }
}
