import { Body, Controller, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Accounts, accountSchema, living } from '@standing/accounts';
import { Allow, type Caller, CurrentCaller, MINUTE, RateLimit } from '@standing/platform';
import { z } from 'zod';
import { Verification } from './verification';

const link = z.object({ token: z.string().min(1).max(1000) }).meta({ id: 'VerificationLink' });
const verified = accountSchema.extend({ accountId: z.string() });
const QUEUED = { status: 'queued' };

@ApiTags('Accounts')
@NoAccount()
@Controller()
export class VerificationController {
  constructor(
    private readonly accounts: Accounts,
    private readonly verification: Verification,
  ) {}

  @Post('v1/verifications')
  @HttpCode(200)
  // Generous, since a product's server may forward every verification from one address.
  @RateLimit(600, MINUTE)
  @ApiOperation({ summary: 'Verify an account with the token from its link, and start its trial' })
  @ApiOkResponse({ standardSchema: verified })
  async verify(@Body({ schema: link }) { token }: z.output<typeof link>): Promise<z.output<typeof verified>> {
    const account = living(await this.verification.byLink(token));
    return { accountId: account.id, ...this.accounts.view(account.id, account) };
  }

  @Post('v1/verifications/renew')
  @HttpCode(202)
  @RateLimit(600, MINUTE)
  @ApiOperation({ summary: 'Send a new link in place of one that has expired' })
  async renew(@Body({ schema: link }) { token }: z.output<typeof link>): Promise<object> {
    await this.verification.renew(token);
    return QUEUED;
  }

  @Post('v1/accounts/:accountId/verification')
  @HttpCode(202)
  @Allow('product')
  @ApiOperation({ summary: 'Send a new verification link, which voids the earlier ones' })
  async resend(@Param('accountId') id: string, @CurrentCaller() { actor }: Caller): Promise<object> {
    await this.verification.resend(await this.accounts.get(id), actor);
    return QUEUED;
  }
}
