import { Body, Controller, Param, Post } from '@nestjs/common';
import { ApiCreatedResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Allow } from '@standing/platform';
import { BillingRoute } from '@standing/sdk/nest';
import type { z } from 'zod';
import { type IssuedToken, issuedTokenSchema, memberSchema, MemberTokens } from './member-tokens';

@ApiTags('Accounts')
@Controller('v1/accounts/:accountId/tokens')
export class TokensController {
  constructor(private readonly tokens: MemberTokens) {}

  @Post()
  @Allow('product')
  @BillingRoute()
  @ApiOperation({ summary: "Make a short-lived token for one of the account's members" })
  @ApiCreatedResponse({ standardSchema: issuedTokenSchema })
  issue(
    @Param('accountId') accountId: string,
    @Body({ schema: memberSchema }) body: z.output<typeof memberSchema>,
  ): IssuedToken {
    return this.tokens.issue({ accountId, ...body });
  }
}
