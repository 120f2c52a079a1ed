import { type Decision, type Facts, type Outcome, type Policy, serves } from '@standing/lifecycle';
import type { Account } from './account.entity';

type ListColumns = Pick<Account, keyof Outcome | 'trialEndsAt' | 'paying'>;

const toDate = (instant: number | null): Date | null => (instant === null ? null : new Date(instant));

export function listColumns(facts: Facts, decision: Decision, policy: Policy, now: number): ListColumns {
  const { state, reason, plan, notices } = decision;
  return {
    state,
    reason,
    plan,
    notices,
    lapsedAt: toDate(decision.lapsedAt),
    deletesAt: toDate(decision.deletesAt),
    trialEndsAt: toDate(facts.trialEndsAt),
    paying:
      state === 'subscribed' &&
      facts.subscriptions.some(
        (subscription) => subscription.lastPaidAt !== null && serves(subscription, policy, now),
      ),
  };
}

export const recordedOutcome = ({ state, reason, plan, notices, lapsedAt, deletesAt }: Account): Outcome => ({
  state,
  reason,
  plan,
  notices,
  lapsedAt: lapsedAt?.getTime() ?? null,
  deletesAt: deletesAt?.getTime() ?? null,
});
