import { Body, Controller, Get, Param, Put } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Accounts } from '@standing/accounts';
import { Allow, type Caller, CurrentCaller, text } from '@standing/platform';
import { z } from 'zod';
import { LegalHolds } from './legal-holds';

const wanted = z
  .object({ held: z.boolean(), reason: text(2000).optional() })
  .refine(({ held, reason }) => !held || reason, { path: ['reason'], error: 'is required to place a hold' })
  .meta({ id: 'HoldChange' });

const hold = z.object({
  held: z.boolean(),
  reason: z.string().nullable(),
  placedAt: z.iso.datetime().nullable(),
  placedBy: z.string().nullable(),
});
type HoldView = z.output<typeof hold>;

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/accounts/:accountId/hold')
export class LegalHoldsController {
  constructor(
    private readonly accounts: Accounts,
    private readonly holds: LegalHolds,
  ) {}

  @Get()
  @ApiOperation({ summary: 'Read the legal hold' })
  @ApiOkResponse({ standardSchema: hold })
  async get(@Param('accountId') id: string): Promise<HoldView> {
    const found = await this.holds.of((await this.accounts.get(id)).number);
    const { reason = null, placedBy = null } = found ?? {};
    return { held: found !== null, reason, placedAt: found?.placedAt.toISOString() ?? null, placedBy };
  }

  @Put()
  @ApiOperation({ summary: 'Place or lift a legal hold, which stops deletion' })
  @ApiOkResponse({ standardSchema: hold })
  async set(
    @Param('accountId') id: string,
    @Body({ schema: wanted }) { held, reason }: z.output<typeof wanted>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<HoldView> {
    await this.holds.set((await this.accounts.get(id)).number, held, reason, actor);
    return this.get(id);
  }
}
