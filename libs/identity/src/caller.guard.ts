import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { type Audience, AUDIENCES, type Caller, Problem } from '@standing/platform';
import type { MaybePromise } from '@standing/sdk';
import type { FastifyRequest } from 'fastify';
import { Keys } from './keys/keys';
import { type Member, MEMBER_TOKEN_PREFIX, memberCaller, MemberTokens } from './members/member-tokens';

type Request = FastifyRequest<{ Params: { accountId?: string } }>;

/** Finds out who is calling, and holds a route to its `@Allow`. */
@Injectable()
export class CallerGuard implements CanActivate {
  private readonly audiences = new Map<object, Audience[] | null>();
  private productSignIn: ((request: FastifyRequest) => MaybePromise<Member | null>) | undefined;

  constructor(
    private readonly reflector: Reflector,
    private readonly keys: Keys,
    private readonly tokens: MemberTokens,
  ) {}

  /** Lets a product in this process recognise its members, by a cookie say. It counts on the product's routes only. */
  recogniseMembers(signIn: (request: FastifyRequest) => MaybePromise<Member | null>): void {
    this.productSignIn = signIn;
  }

  canActivate(context: ExecutionContext): MaybePromise<true> {
    const request = context.getArgByIndex<Request>(0);
    const audiences = this.audiencesOf(context);
    if (!audiences) return this.onProductRoute(request);
    request.caller = this.bearerOf(request) ?? null;
    return admit(request, audiences);
  }

  /** The holder of the request's key or token. */
  bearerOf(request: FastifyRequest): Caller | undefined {
    const secret = secretOf(request);
    if (!secret) return undefined;
    return secret.startsWith(MEMBER_TOKEN_PREFIX) ? this.tokens.callerOf(secret) : this.keys.callerOf(secret);
  }

  private onProductRoute(request: Request): MaybePromise<true> {
    const secret = secretOf(request);
    if (secret?.startsWith(MEMBER_TOKEN_PREFIX)) {
      request.caller = this.tokens.callerOf(secret);
      return true;
    }
    const remember = (member: Member | null | undefined): true => {
      request.caller = member ? memberCaller(member) : null;
      return true;
    };
    const member = this.productSignIn?.(request);
    return member instanceof Promise ? member.then(remember) : remember(member);
  }

  private audiencesOf(context: ExecutionContext): Audience[] | null {
    const handler = context.getHandler();
    let audiences = this.audiences.get(handler);
    if (audiences === undefined) {
      audiences = this.reflector.getAllAndOverride<Audience[] | undefined>(AUDIENCES, [handler, context.getClass()]) ?? null;
      this.audiences.set(handler, audiences);
    }
    return audiences;
  }
}

function secretOf({ headers: { authorization } }: FastifyRequest): string | undefined {
  return authorization?.slice(0, 7).toLowerCase() === 'bearer ' ? authorization.slice(7).trim() : undefined;
}

function admit({ caller, params, method }: Request, audiences: Audience[]): true {
  if (!caller) throw new Problem(401, 'unauthorized', 'Send a valid key or token as `Authorization: Bearer`.');
  if (!isAmong(caller, audiences, params.accountId)) {
    throw new Problem(403, 'forbidden', 'This key or token may not use this route.');
  }
  if (caller.kind === 'system_admin' && caller.viewer && method !== 'GET' && method !== 'HEAD') {
    throw new Problem(403, 'viewer', 'A viewer can change nothing.');
  }
  return true;
}

export function isAmong(caller: Caller, audiences: Audience[], accountId: string | undefined): boolean {
  if (caller.kind !== 'member') return audiences.includes(caller.kind);
  if (accountId !== undefined && accountId !== caller.accountId) return false;
  return audiences.includes('member') || (caller.role === 'admin' && audiences.includes('account_admin'));
}
