import { Body, Controller, Param, Post } from '@nestjs/common';
import { ApiCreatedResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Allow, line } from '@standing/platform';
import { BillingRoute } from '@standing/sdk/nest';
import { z } from 'zod';
import { type IssuedToken, MemberTokens } from './member-tokens';

const member = z.object({ memberId: line(200), role: z.enum(['admin', 'member']) });
const issued = z.object({ token: z.string(), billingUrl: z.url(), expiresAt: z.iso.datetime() });

@ApiTags('Accounts')
@Controller('v1/accounts/:accountId/tokens')
export class TokensController {
  constructor(private readonly tokens: MemberTokens) {}

  @Post()
  @Allow('product')
  @BillingRoute()
  @ApiOperation({ summary: "Make a short-lived token for one of the account's members" })
  @ApiCreatedResponse({ standardSchema: issued })
  issue(
    @Param('accountId') accountId: string,
    @Body({ schema: member }) body: z.output<typeof member>,
  ): IssuedToken {
    return this.tokens.issue({ accountId, ...body });
  }
}
