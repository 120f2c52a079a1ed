import type { Instant } from './facts';

export const ACCESS = {
  deleted: 'none',
  pending_verification: 'none',
  subscribed: 'full',
  complimentary: 'full',
  trial_active: 'full',
  trial_grace: 'read_only',
  past_due_grace: 'read_only',
  archived: 'locked',
} as const;

export type State = keyof typeof ACCESS;
export type Access = (typeof ACCESS)[State];
export const STATES = Object.keys(ACCESS) as [State, ...State[]];

export const REASONS = [
  'awaiting_verification',
  'trial_running',
  'subscription_live',
  'comp_granted',
  'trial_ended',
  'comp_revoked',
  'payment_failed',
  'subscription_paused',
  'subscription_ended',
  'deleted',
] as const;
export type Reason = (typeof REASONS)[number];

export const NOTICES = ['payment_pending', 'payment_failed', 'cancellation_pending', 'paused'] as const;
export type Notice = (typeof NOTICES)[number];

export interface Decision {
  state: State;
  access: Access;
  reason: Reason;
  notices: Notice[];
  plan: string;
  features: string[];
  limits: Record<string, number>;
  /** When full access ended; null unless the account is in grace or archived. */
  lapsedAt: Instant | null;
  deletesAt: Instant | null;
}
