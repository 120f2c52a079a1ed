import { type CanActivate, type ExecutionContext, HttpException } from '@nestjs/common';
import { enforce, type GuardPort, type MaybePromise, type Refusal } from '../enforce';
import type { RouteRule } from '../rules';
import { ruleOf } from './markers';

/** The global guard of HTTP routes, for Nest on Express or on Fastify. */
export class StandingGuard<Request extends { method: string }> implements CanActivate {
  /** By controller, then handler: two controllers can inherit one handler. */
  private readonly rules = new Map<object, Map<object, RouteRule>>();

  constructor(private readonly port: GuardPort<Request>) {}

  canActivate(context: ExecutionContext): MaybePromise<boolean> {
    if (context.getType() !== 'http') return true;
    const request = context.getArgByIndex<Request>(0);
    const outcome = enforce(this.port, request, request.method, this.ruleFor(context));
    return outcome instanceof Promise
      ? outcome.then((refusal) => admit(refusal, context))
      : admit(outcome, context);
  }

  private ruleFor(context: ExecutionContext): RouteRule {
    const controller = context.getClass();
    const handler = context.getHandler();
    const known = this.rules.get(controller)?.get(handler);
    if (known) return known;
    const rule = ruleOf(controller, handler);
    this.rules.set(controller, new Map(this.rules.get(controller)).set(handler, rule));
    return rule;
  }
}

function admit(refusal: Refusal | null, context: ExecutionContext): true {
  if (!refusal) return true;
  const response = context.getArgByIndex<{ header(name: string, value: string): unknown }>(1);
  for (const [name, value] of Object.entries(refusal.headers)) response.header(name, value);
  throw new HttpException(refusal.body, refusal.status);
}
