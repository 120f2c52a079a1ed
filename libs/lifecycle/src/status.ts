export const STATUSES = [
  'pending',
  'incomplete',
  'trialing',
  'active',
  'past_due',
  'paused',
  'suspended',
  'cancelled',
  'expired',
] as const;
export type Status = (typeof STATUSES)[number];

const MAY_BECOME: Record<Status, Status[]> = {
  pending: ['active', 'trialing', 'incomplete', 'expired'],
  incomplete: ['active', 'trialing', 'expired'],
  trialing: ['active', 'past_due', 'paused', 'suspended', 'cancelled'],
  active: ['past_due', 'paused', 'suspended', 'cancelled'],
  past_due: ['active', 'suspended', 'cancelled'],
  suspended: ['active', 'cancelled', 'expired'],
  paused: ['active', 'cancelled', 'expired'],
  cancelled: ['expired', 'active', 'trialing'],
  expired: [],
};

/** Binds our own commands only: a provider's report may skip steps. */
export const mayBecome = (from: Status, to: Status): boolean => MAY_BECOME[from].includes(to);
