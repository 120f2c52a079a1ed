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
  /** Null for an unknown account. */
  standing(accountId: string): MaybePromise<Standing | null>;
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
  read_only: [402, 'Payment Required', 'The account is read-only. Subscribe or update the payment to make changes.'],
  locked: [402, 'Payment Required', 'The account is archived. Its data is intact, and subscribing brings it back.'],
  paused: [302, 'Found', 'This page is paused.'],
  feature_not_in_plan: [403, 'Forbidden', "The account's plan does not include this feature."],
};

/** Stays synchronous when it can: this runs on every request of a product. */
const then = <A, B>(value: MaybePromise<A>, next: (value: A) => MaybePromise<B>): MaybePromise<B> =>
  value instanceof Promise ? value.then(next) : next(value);

/** Checks one request, and leaves the account's standing on it. */
export function enforce<Request extends object>(
  port: GuardPort<Request>,
  request: Request,
  method: string,
  route: RouteRule,
): MaybePromise<Refusal | null> {
  if (route.kind === 'no_account') return null;
  return then(port.requester(request, route), (requester) => {
    if (!requester || (requester.visitor && route.kind !== 'public')) return refusal('account_required', port);
    return then(port.standing(requester.accountId), (standing) => {
      if (!standing) return refusal('account_not_found', port);
      (request as { standing?: Standing }).standing = standing;
      const code = judge(standing, route, method, requester.visitor);
      // Whether an account has paid is no visitor's business.
      return code && refusal(code, port, requester.visitor ? {} : { standing, billingUrl: port.billingUrl });
    });
  });
}

function refusal(code: RefusalCode, { pausedUrl }: { pausedUrl: string }, extra: object = {}): Refusal {
  const [status, title, detail] = REFUSALS[code];
  return {
    status,
    headers: {
      'Content-Type': 'application/problem+json',
      'Cache-Control': 'no-store',
      ...(code === 'paused' && { Location: pausedUrl }),
    },
    body: { type: 'about:blank', title, status, code, detail, ...extra },
  };
}
