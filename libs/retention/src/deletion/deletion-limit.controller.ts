import { Body, Controller, Get, HttpCode, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Allow, type Caller, CurrentCaller, paging, text } from '@standing/platform';
import { z } from 'zod';
import { DeletionLimit } from './deletion-limit';

const page = z.object(paging);
const release = z.object({ reason: text(2000) }).meta({ id: 'DeletionRelease' });
const deletions = z
  .object({
    stoppedAt: z.iso.datetime().nullable(),
    limit: z.int(),
    total: z.int(),
    data: z.array(z.object({ accountId: z.string(), name: z.string(), dueAt: z.iso.datetime() })),
  })
  .meta({ id: 'Deletions' });

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/deletions')
export class DeletionLimitController {
  constructor(private readonly deletionLimit: DeletionLimit) {}

  @Get()
  @ApiOperation({ summary: 'Read the brake, and the accounts that are due for deletion within 24 hours' })
  @ApiOkResponse({ standardSchema: deletions })
  async view(
    @Query({ schema: page }) { limit, offset }: z.output<typeof page>,
  ): Promise<z.output<typeof deletions>> {
    const view = await this.deletionLimit.view(limit, offset);
    const data = view.data.map((row) => ({ ...row, dueAt: row.dueAt.toISOString() }));
    return { ...view, stoppedAt: view.stoppedAt?.toISOString() ?? null, data };
  }

  @Post('release')
  @HttpCode(200)
  @ApiOperation({ summary: 'Let a deletion run that the brake stopped go on' })
  async release(
    @Body({ schema: release }) { reason }: z.output<typeof release>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<{ released: number }> {
    return { released: await this.deletionLimit.release(reason, actor) };
  }
}
