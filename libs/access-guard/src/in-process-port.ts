import { Injectable } from '@nestjs/common';
import { StandingCache } from '@standing/accounts';
import { Config, Settings } from '@standing/platform';
import type { GuardPort, MaybePromise, Requester, Standing } from '@standing/sdk';
import type { FastifyRequest } from 'fastify';

/** What the guard asks, answered inside the monolith. */
@Injectable()
export class InProcessPort implements GuardPort<FastifyRequest> {
  readonly billingUrl: string;
  readonly pausedUrl: string;

  constructor(
    private readonly cache: StandingCache,
    config: Config,
    settings: Settings,
  ) {
    this.billingUrl = config.product.billingUrl;
    this.pausedUrl = `${settings.publicUrl}/billing/paused`;
  }

  /** The account in the path, or else the member's own. A member of another account is a visitor here. */
  requester({ caller, params }: FastifyRequest): Requester | null {
    const own = caller?.kind === 'member' ? caller.accountId : undefined;
    const accountId = (params as { accountId?: string }).accountId ?? own;
    if (accountId === undefined) return null;
    return { accountId, visitor: !caller || (own !== undefined && own !== accountId) };
  }

  standing(accountId: string): MaybePromise<Standing | null> {
    const held = this.cache.get(accountId);
    return held instanceof Promise ? held.then((read) => read?.standing ?? null) : (held?.standing ?? null);
  }
}
