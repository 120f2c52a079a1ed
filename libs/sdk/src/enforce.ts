import { judge, type RefusalCode, type RouteRule } from './rules';
import type { Standing } from './standing';

export type MaybePromise<T> = T | Promise<T>;

/** Whose account a request is for. A visitor is anyone who is not signed in as one of its members. */
export interface Requester {
  accountId: string;
  visitor: boolean;
}

/** All that a guard needs. It is provided in process, or by the SDK's client. */
export interface GuardPort<Request> {
  requester(request: Request, route: RouteRule): MaybePromise<Requester | null>;
  /** Null for an unknown account, and undefined when there is no way to find out. */
  standing(accountId: string): MaybePromise<Standing | null | undefined>;
  /** Hears of each refusal, and lets the request in after all by returning true. */
  waives?(refusal: Refusal, request: Request, accountId: string | null): boolean;
  readonly billingUrl: string;
  readonly pausedUrl: string;
}

export interface Refusal {
  status: number;
  headers: Record<string, string>;
  body: { type: string; title: string; status: number; code: RefusalCode; detail: string };
}

const REFUSALS: Record<RefusalCode, [status: number, title: string, detail: string]> = {
  account_required: [401, 'Unauthorized', 'Sign in as a member of the account.'],
  account_not_found: [404, 'Not Found', 'There is no such account.'],
  pending_verification: [403, 'Forbidden', "The account's email address has not been verified yet."],
  deleted: [410, 'Gone', 'The account has been deleted.'],
  read_only: [
    402,
    'Payment Required',
    'The account is read-only. Subscribe or update the payment to make changes.',
  ],
  locked: [
    402,
    'Payment Required',
    'The account is archived. Its data is intact, and subscribing brings it back.',
  ],
  paused: [302, 'Found', 'This page is paused.'],
  feature_not_in_plan: [403, 'Forbidden', "The account's plan does not include this feature."],
  standing_unavailable: [503, 'Service Unavailable', 'The account cannot be checked. Try again shortly.'],
};

/** Checks one request, and leaves the account's standing on it. Synchronous whenever the port is. */
export function enforce<Request extends object>(
  port: GuardPort<Request>,
  request: Request,
  method: string,
  route: RouteRule,
): MaybePromise<Refusal | null> {
  if (route.kind === 'no_account') return null;
  const requester = port.requester(request, route);
  return requester instanceof Promise
    ? requester.then((known) => lookUp(port, request, method, route, known))
    : lookUp(port, request, method, route, requester);
}

function lookUp<Request extends object>(
  port: GuardPort<Request>,
  request: Request,
  method: string,
  route: RouteRule,
  requester: Requester | null,
): MaybePromise<Refusal | null> {
  if (!requester || (requester.visitor && route.kind !== 'public')) {
    return refuse(port, request, 'account_required', requester);
  }
  const standing = port.standing(requester.accountId);
  return standing instanceof Promise
    ? standing.then((known) => conclude(port, request, method, route, requester, known))
    : conclude(port, request, method, route, requester, standing);
}

function conclude<Request extends object>(
  port: GuardPort<Request>,
  request: Request,
  method: string,
  route: RouteRule,
  requester: Requester,
  standing: Standing | null | undefined,
): Refusal | null {
  if (!standing)
    return refuse(port, request, standing === null ? 'account_not_found' : 'standing_unavailable', requester);
  (request as { standing?: Standing }).standing = standing;
  const code = judge(standing, route, method, requester.visitor);
  // A visitor is not shown the account's plan or its dates.
  return (
    code &&
    refuse(port, request, code, requester, requester.visitor ? {} : { standing, billingUrl: port.billingUrl })
  );
}

function refuse<Request>(
  port: GuardPort<Request>,
  request: Request,
  code: RefusalCode,
  requester: Requester | null,
  extra: object = {},
): Refusal | null {
  const [status, title, detail] = REFUSALS[code];
  const refusal = {
    status,
    headers: {
      'Content-Type': 'application/problem+json',
      'Cache-Control': 'no-store',
      ...(code === 'paused' && { Location: port.pausedUrl }),
      ...(code === 'standing_unavailable' && { 'Retry-After': '5' }),
    },
    body: { type: 'about:blank', title, status, code, detail, ...extra },
  };
  return port.waives?.(refusal, request, requester?.accountId ?? null) ? null : refusal;
}
