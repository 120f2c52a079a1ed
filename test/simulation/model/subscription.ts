import type { Subscription } from '../../../libs/sandbox/src/model/objects';
import { DAY } from '../../support/standing';
import type { Policy } from '../policies';
import { earliest, exactly, latest, NEVER, type Span } from './span';

export type { Subscription };

export interface Sighting {
  at: number;
  /** By when the service must have learned what the provider held at that instant. */
  knownBy: number;
  /** PayPal hides a failure for this long. */
  hiddenFor: number;
  /** What our own pause command asked for, if the pause came from one. */
  retained?: boolean;
  /** The debt that it ended in. Writing that off does not make a revival that goes unpaid a new episode. */
  owingSince?: number;
  /** Whether it has paid since the last sighting. */
  paidAgain?: boolean;
}

export const isOver = ({ status }: Subscription) => status === 'ended' || status === 'abandoned';

export const payments = ({ invoices }: Subscription) =>
  invoices.filter(({ status, amount }) => status === 'paid' && amount > 0);

/** The run of unpaid invoices that ends with the latest. */
export const debts = ({ invoices }: Subscription) =>
  invoices.slice(invoices.findLastIndex(({ status }) => status !== 'open') + 1);

function paidThrough({ invoices, trialEnd }: Subscription) {
  const paid = invoices.findLast(({ status, proration }) => status === 'paid' && !proration);
  return paid?.periodEnd ?? trialEnd ?? 0;
}

/** When the subscription stops serving if nothing else happens, or null if it never served. */
export function stopOf(subscription: Subscription, before: Span | null, seen: Sighting, policy: Policy) {
  if (payments(subscription).length === 0 && !subscription.trialEnd) return null;
  const stop = earliest(
    ...[byDebt, byPause, byEnding].map((cause) => cause(subscription, seen, policy) ?? NEVER),
  );
  if (!before || before[0] > seen.knownBy) return stop;
  if (stop[0] > seen.at) {
    // A return that nobody paid for, and that is over before its news is due, may go unseen.
    const unseen = before[1] <= seen.at && stop[1] <= seen.knownBy && !seen.paidAgain;
    return unseen ? ([before[0], stop[1]] as const) : stop;
  }
  if (seen.paidAgain && stop[0] > before[1]) return stop;
  if (stop[1] === Infinity) return [Math.min(before[0], stop[0]), Infinity] as const;
  // A stop that has passed is fixed, also when late news tells of an earlier one.
  const fixed = Math.min(before[1], seen.knownBy);
  return [Math.min(before[0], stop[0]), before[1] <= seen.at ? fixed : Math.max(fixed, stop[1])] as const;
}

function byDebt(subscription: Subscription, seen: Sighting, { pastDueDays }: Policy): Span | undefined {
  const { provider, status } = subscription;
  const [debt] = debts(subscription);
  if (!debt) return;
  const deadline = (seen.owingSince ?? debt.createdAt) + pastDueDays * DAY;
  if (provider === 'paypal' && seen.at < debt.createdAt + seen.hiddenFor) return [deadline, Infinity];
  if (status !== 'unpaid') return exactly(deadline);
  const gaveUpAt = debts(subscription).findLast(({ gaveUpAt }) => gaveUpAt)?.gaveUpAt as number;
  return earliest(exactly(deadline), [gaveUpAt, provider === 'stripe' ? seen.knownBy : gaveUpAt]);
}

function byPause(subscription: Subscription, seen: Sighting, policy: Policy): Span | undefined {
  const { pause } = subscription;
  if (!pause || (seen.retained ?? policy.pauseKeepsAccess)) return;
  const began: Span = [pause.from, seen.knownBy];
  return seen.retained === undefined ? latest(began, exactly(paidThrough(subscription))) : began;
}

function byEnding(subscription: Subscription, seen: Sighting, policy: Policy): Span | undefined {
  const { ending, provider } = subscription;
  if (!ending) return;
  const byRequest = ending.by === 'request' && isOver(subscription);
  if (provider !== 'paypal' && !(policy.cancelKeepsPaidTime && byRequest)) return exactly(ending.at);
  const paid = payments(subscription);
  if (provider !== 'paypal' && paid.length === 0) return exactly(ending.at);
  const refunds = paid
    .slice(paid.findLastIndex(({ proration }) => !proration))
    .map(({ refundedAt }) => refundedAt);
  const [refundedAt] = refunds;
  // A refund of the period's own charge may leave the time that a later upgrade paid for.
  const knownBy = refunds.includes(null)
    ? Infinity
    : Math.max(...(refunds as number[])) < ending.at
      ? ending.at
      : seen.knownBy;
  const refund: Span = refundedAt ? [refundedAt, knownBy] : NEVER;
  return latest(exactly(ending.at), earliest(exactly(paidThrough(subscription)), refund));
}
