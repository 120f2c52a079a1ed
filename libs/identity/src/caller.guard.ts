import {
  type CanActivate,
  type CustomDecorator,
  type ExecutionContext,
  Injectable,
  SetMetadata,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { type Audience, AUDIENCES, type Caller, Problem } from '@standing/platform';
import type { MaybePromise } from '@standing/sdk';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { adminCaller, SignIns } from './admins/sign-ins';
import { Keys } from './keys/keys';
import { type Member, MEMBER_TOKEN_PREFIX, memberCaller, MemberTokens } from './members/member-tokens';

type Request = FastifyRequest<{ Params: { accountId?: string } }>;

const OPEN_TO_VIEWERS = 'standing:open-to-viewers';

/** For a controller whose changes touch only the caller's own sign-in. */
export const OpenToViewers = (): CustomDecorator => SetMetadata(OPEN_TO_VIEWERS, true);

/** Finds out who is calling, and holds a route to its `@Allow`. */
@Injectable()
export class CallerGuard implements CanActivate {
  private readonly audiences = new Map<object, Map<object, Audience[] | null>>();
  private productSignIn: ((request: FastifyRequest) => MaybePromise<Member | null>) | undefined;

  constructor(
    private readonly reflector: Reflector,
    private readonly keys: Keys,
    private readonly tokens: MemberTokens,
    private readonly signIns: SignIns,
  ) {}

  /** Lets a product in this process recognise its members, by a cookie say. It counts on the product's routes only. */
  recogniseMembers(signIn: (request: FastifyRequest) => MaybePromise<Member | null>): void {
    this.productSignIn = signIn;
  }

  canActivate(context: ExecutionContext): MaybePromise<true> {
    const request = context.getArgByIndex<Request>(0);
    const audiences = this.audiencesOf(context);
    if (!audiences) return this.onProductRoute(request);
    if (!secretOf(request) && audiences.includes('system_admin')) return this.admitSignIn(context, request);
    request.caller = this.bearerOf(request) ?? null;
    return admit(request, audiences);
  }

  /** The holder of the request's key or token. */
  bearerOf(request: Pick<FastifyRequest, 'headers'>): Caller | undefined {
    const secret = secretOf(request);
    if (!secret) return undefined;
    return secret.startsWith(MEMBER_TOKEN_PREFIX) ? this.tokens.callerOf(secret) : this.keys.callerOf(secret);
  }

  private async admitSignIn(context: ExecutionContext, request: Request): Promise<true> {
    const signIn = await this.signIns.of(request);
    if (!signIn)
      throw new Problem(
        401,
        'unauthorized',
        'Sign in at /admin, or send a valid key as `Authorization: Bearer`.',
      );
    context.getArgByIndex<FastifyReply>(1).header('cache-control', 'no-store');
    request.caller = adminCaller(signIn.admin);
    if (request.method === 'GET' || request.method === 'HEAD') return true;
    if (!this.signIns.hasCsrfToken(request, signIn)) {
      throw new Problem(
        403,
        'csrf',
        'The request lacks the token of this sign-in. Reload the page and try again.',
      );
    }
    if (signIn.admin.role === 'viewer' && !this.reflector.get(OPEN_TO_VIEWERS, context.getClass())) {
      throw new Problem(403, 'viewer', 'A viewer can change nothing.');
    }
    return true;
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

  /** By controller too, since two controllers may inherit one handler. */
  private audiencesOf(context: ExecutionContext): Audience[] | null {
    const controller = context.getClass();
    const handler = context.getHandler();
    let ofController = this.audiences.get(controller);
    if (!ofController) this.audiences.set(controller, (ofController = new Map<object, Audience[] | null>()));
    let audiences = ofController.get(handler);
    if (audiences === undefined) {
      audiences =
        this.reflector.getAllAndOverride<Audience[] | undefined>(AUDIENCES, [handler, controller]) ?? null;
      ofController.set(handler, audiences);
    }
    return audiences;
  }
}

function secretOf({ headers: { authorization } }: Pick<FastifyRequest, 'headers'>): string | undefined {
  return authorization?.slice(0, 7).toLowerCase() === 'bearer ' ? authorization.slice(7).trim() : undefined;
}

function admit({ caller, params }: Request, audiences: Audience[]): true {
  if (!caller)
    throw new Problem(401, 'unauthorized', 'Send a valid key or token as `Authorization: Bearer`.');
  if (!isAmong(caller, audiences, params.accountId)) {
    throw new Problem(403, 'forbidden', 'This key or token may not use this route.');
  }
  return true;
}

export function isAmong(caller: Caller, audiences: Audience[], accountId: string | undefined): boolean {
  if (caller.kind !== 'member') return audiences.includes(caller.kind);
  if (accountId !== undefined && accountId !== caller.accountId) return false;
  return audiences.includes('member') || (caller.role === 'admin' && audiences.includes('account_admin'));
}
