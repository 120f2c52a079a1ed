import { createParamDecorator, type CustomDecorator, SetMetadata } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';

/** Who made a request. `actor` is their name in the audit log, and holds no customer's data. */
export type Caller =
  | { kind: 'product'; actor: string }
  /** A viewer may only read. `adminNumber` is null for an admin key. */
  | { kind: 'system_admin'; actor: string; viewer: boolean; adminNumber: number | null }
  | { kind: 'member'; actor: string; accountId: string; memberId: string; role: 'admin' | 'member' };

/** `member` and `account_admin` pass only on their own account, where the route has an `:accountId`. */
export type Audience = 'product' | 'system_admin' | 'account_admin' | 'member';

export const AUDIENCES = 'standing:audiences';

/** Requires a key, a token or a sign-in of one of these kinds. */
export const Allow = (...audiences: Audience[]): CustomDecorator => SetMetadata(AUDIENCES, audiences);

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller | null;
  }
}

export const CurrentCaller = createParamDecorator(
  (_, context) => context.switchToHttp().getRequest<FastifyRequest>().caller,
);
