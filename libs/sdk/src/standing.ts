export type State =
  | 'deleted'
  | 'pending_verification'
  | 'subscribed'
  | 'complimentary'
  | 'trial_active'
  | 'trial_grace'
  | 'past_due_grace'
  | 'archived';

export type Access = 'full' | 'read_only' | 'locked' | 'none';

export type Reason =
  | 'awaiting_verification'
  | 'trial_running'
  | 'subscription_live'
  | 'comp_granted'
  | 'trial_ended'
  | 'comp_revoked'
  | 'payment_failed'
  | 'subscription_paused'
  | 'subscription_ended'
  | 'deleted';

export type Notice = 'payment_pending' | 'payment_failed' | 'cancellation_pending' | 'paused';

interface Decision {
  state: State;
  access: Access;
  reason: Reason;
  notices: Notice[];
  deletesAt: string | null;
  plan: string;
  features: string[];
  limits: Record<string, number>;
}

export interface Upcoming extends Decision {
  from: string;
}

/** What an account may do, and why. Instants are ISO 8601. */
export interface Standing extends Decision {
  accountId: string;
  version: number;
  /** When the state next changes. */
  until: string | null;
  /** What follows if no fact changes. */
  upcoming: Upcoming[];
}

/** The same standing at a later instant, read off its own timeline. */
export function standingAt(standing: Standing, now: number): Standing {
  const [next, ...upcoming] = standing.upcoming;
  if (!next || now < Date.parse(next.from)) return standing;
  const { state, access, reason, notices, deletesAt, plan, features, limits } = next;
  const until = upcoming.find((later) => later.state !== state)?.from ?? null;
  return standingAt(
    { ...standing, state, access, reason, until, notices, deletesAt, plan, features, limits, upcoming },
    now,
  );
}
