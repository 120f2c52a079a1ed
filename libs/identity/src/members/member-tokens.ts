import { Injectable } from '@nestjs/common';
import { type Caller, iso, line, MINUTE, Problem, Settings, Signer } from '@standing/platform';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';

export const MEMBER_TOKEN_PREFIX = 'standing_member_';
const LIFETIME = 30 * MINUTE;

export const memberSchema = z
  .object({ memberId: line(200), role: z.enum(['admin', 'member']) })
  .meta({ id: 'Member' });
export type Member = z.output<typeof memberSchema> & { accountId: string };

export const issuedTokenSchema = z
  .object({ token: z.string(), billingUrl: z.url(), expiresAt: z.iso.datetime() })
  .meta({ id: 'MemberToken' });
export type IssuedToken = z.output<typeof issuedTokenSchema>;

/** A member's id may be an address, so the audit log knows only the role. */
export const memberCaller = ({ accountId, memberId, role }: Member): Caller => ({
  kind: 'member',
  actor: `member:${role}`,
  accountId,
  memberId,
  role,
});

@Injectable()
export class MemberTokens {
  private readonly verified = new LRUCache<string, { caller: Caller; expiresAt: number }>({ max: 10_000 });

  constructor(
    private readonly signer: Signer,
    private readonly settings: Settings,
  ) {}

  issue({ accountId, memberId, role }: Member): IssuedToken {
    const expiresAt = Date.now() + LIFETIME;
    const token = MEMBER_TOKEN_PREFIX + this.signer.issue('member', { accountId, memberId, role, expiresAt });
    // A fragment reaches no server's log and no referrer.
    return {
      token,
      billingUrl: `${this.settings.publicUrl}/billing#token=${token}`,
      expiresAt: iso(expiresAt),
    };
  }

  callerOf(token: string): Caller {
    let known = this.verified.get(token);
    if (!known) {
      const claims = this.signer.read<Member & { expiresAt: number }>(
        'member',
        token.slice(MEMBER_TOKEN_PREFIX.length),
      );
      if (!claims) throw new Problem(401, 'unauthorized', 'The token is not valid.');
      this.verified.set(token, (known = { caller: memberCaller(claims), expiresAt: claims.expiresAt }));
    }
    if (Date.now() >= known.expiresAt) throw new Problem(401, 'token_expired', 'The token has expired.');
    return known.caller;
  }
}
