import { Get, Header, Req, Res } from '@nestjs/common';
import { BillingRoute } from '@standing/access-guard';
import { type IssuedToken, MemberTokens } from '@standing/identity';
import { Problem } from '@standing/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Sessions } from '../users/sessions';
import { PageController } from './page-controller';

/** All the billing code that this product has: two routes that hand a signed-in member a token. */
@BillingRoute()
@PageController('example')
export class BillingController {
  constructor(
    private readonly sessions: Sessions,
    private readonly tokens: MemberTokens,
  ) {}

  /** The banner's `token-url`. */
  @Get('api/token')
  @Header('cache-control', 'no-store')
  token(@Req() request: FastifyRequest): IssuedToken {
    const member = this.sessions.memberOf(request);
    if (!member) throw new Problem(401, 'account_required', 'Sign in first.');
    return this.tokens.issue(member);
  }

  /** `product.billingUrl`: where the banner, mails and refusals lead. */
  @Get('billing')
  billing(@Res() reply: FastifyReply): void {
    reply.header('cache-control', 'no-store').redirect(this.token(reply.request).billingUrl, 302);
  }
}
