import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { StandingClient } from './client/client';
import { type GuardOptions, RemotePort } from './client/remote-port';
import { enforce, type Refusal } from './enforce';
import type { RouteRule } from './rules';
import type { Standing } from './standing';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- how Express's request is extended
  namespace Express {
    interface Request {
      /** The standing by which the guard let this request in. */
      standing?: Standing;
    }
  }
}

const MARKS = Symbol.for('standing.marks');
const GUARD = Symbol.for('standing.guard');
const UNMARKED: RouteRule = {};

type Marked = Request & {
  [MARKS]?: { rule: RouteRule; params: Request['params'] };
  [GUARD]?: RequestHandler;
};

/**
 * Marks the routes that it is mounted on, so Express's own matching decides which those are. Mount it before the
 * guard. After the guard it checks again, which can add a requirement and cannot lift one.
 */
export function mark(rule: RouteRule): RequestHandler {
  return (request: Marked, response, next) => {
    const earlier = request[MARKS];
    request[MARKS] = {
      rule: { ...earlier?.rule, ...rule },
      params: { ...earlier?.params, ...request.params },
    };
    const passed = request[GUARD];
    if (!passed) return next();
    if (!rule.kind && rule.action !== 'read') return passed(request, response, next);
    next(new Error(`mark(${JSON.stringify(rule)}) opens a route, so it must be mounted before the guard.`));
  };
}

/** Checks every request that reaches it. Mount it after your sign-in and before your routes. */
export function guard(options: GuardOptions<Request> & { client: StandingClient }): RequestHandler {
  const port = new RemotePort(options.client, options);
  return function standingGuard(request: Marked, response, next): void {
    const marks = request[MARKS];
    request[GUARD] = standingGuard;
    // Middleware has no path parameters of its own, so `accountOf` gets those of the markers.
    if (marks) request.params = { ...marks.params, ...request.params };
    const outcome = enforce(port, request, request.method, marks?.rule ?? UNMARKED);
    if (outcome instanceof Promise) outcome.then((refusal) => answer(refusal, response, next)).catch(next);
    else answer(outcome, response, next);
  };
}

function answer(refusal: Refusal | null, response: Response, next: NextFunction): void {
  if (refusal) response.status(refusal.status).set(refusal.headers).end(JSON.stringify(refusal.body));
  else next();
}
