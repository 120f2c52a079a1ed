import type { Snapshot } from './provider';

/** The facts of a subscription to which nothing has happened. */
export const BLANK = {
  endsAt: null,
  endedBy: null,
  overdueSince: null,
  stoppedAt: null,
  pause: null,
  paidThrough: null,
  lastPaidAt: null,
  renewsAt: null,
  reversible: false,
  paymentUrl: null,
  successorId: null,
} satisfies Partial<Snapshot>;
