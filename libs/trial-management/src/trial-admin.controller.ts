import { Body, Controller, HttpCode, Param, Post, Put } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Accounts, accountSchema, type AccountView } from '@standing/accounts';
import { Allow, type Caller, CurrentCaller, text } from '@standing/platform';
import { z } from 'zod';
import { Extensions } from './extensions';
import { ForeverTrial } from './forever-trial';
import { Verification } from './verification/verification';

const reason = text(2000);
const extension = z.object({ days: z.int().min(1).max(365), reason }).meta({ id: 'Extension' });
const comp = z.object({ granted: z.boolean(), reason: reason.optional() }).meta({ id: 'CompChange' });
const byHand = z.object({ reason: reason.optional() }).meta({ id: 'ManualVerification' });

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/accounts/:accountId')
export class TrialAdminController {
  constructor(
    private readonly accounts: Accounts,
    private readonly extensions: Extensions,
    private readonly foreverTrial: ForeverTrial,
    private readonly verification: Verification,
  ) {}

  @Post('extensions')
  @ApiOperation({ summary: 'Add days to a running trial' })
  @ApiCreatedResponse({ standardSchema: accountSchema })
  async extend(
    @Param('accountId') id: string,
    @Body({ schema: extension }) body: z.output<typeof extension>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<AccountView> {
    const { number } = await this.accounts.get(id);
    return this.accounts.view(id, await this.extensions.extend(number, body.days, body.reason, actor));
  }

  @Put('comp')
  @ApiOperation({ summary: 'Grant or revoke Forever Trial' })
  @ApiOkResponse({ standardSchema: accountSchema })
  async setComp(
    @Param('accountId') id: string,
    @Body({ schema: comp }) body: z.output<typeof comp>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<AccountView> {
    const { number } = await this.accounts.get(id);
    return this.accounts.view(id, await this.foreverTrial.set(number, body.granted, body.reason, actor));
  }

  @Post('verify')
  @HttpCode(200)
  @ApiOperation({ summary: 'Verify an account by hand, and start its trial' })
  @ApiOkResponse({ standardSchema: accountSchema })
  async verify(
    @Param('accountId') id: string,
    @Body({ schema: byHand }) body: z.output<typeof byHand>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<AccountView> {
    const { number } = await this.accounts.get(id);
    return this.accounts.view(id, await this.verification.byHand(number, actor, body.reason));
  }

  @Post('verification')
  @HttpCode(202)
  @ApiOperation({ summary: 'Send a new verification link' })
  async resend(@Param('accountId') id: string, @CurrentCaller() { actor }: Caller): Promise<object> {
    await this.verification.resend(await this.accounts.get(id), actor);
    return { status: 'queued' };
  }
}
