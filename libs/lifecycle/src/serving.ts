import type { Instant, Stop, SubscriptionFacts } from './facts';
import { DAY, type Policy } from './policy';
import type { Status } from './status';

/** When the subscription's service ends or ended, if an end is known. */
export function endOf({ endsAt, unusedPaidThrough }: SubscriptionFacts, policy: Policy): Instant | null {
  return policy.cancelKeepsPaidTime && unusedPaidThrough !== null ? unusedPaidThrough : endsAt;
}

/** The instant, past or coming, from which the subscription gives no access. */
export function stopOf(subscription: SubscriptionFacts, policy: Policy): Stop | null {
  const { served, stop, overdueSince, pause } = subscription;
  if (!served) return null;
  if (stop) return stop;
  const end = endOf(subscription, policy);
  const stops: Stop[] = [];
  if (overdueSince !== null)
    stops.push({ at: overdueSince + policy.pastDueDays * DAY, reason: 'payment_failed' });
  if (end !== null) stops.push({ at: end, reason: 'subscription_ended' });
  if (pause && !pause.accessRetained) stops.push({ at: pause.from, reason: 'subscription_paused' });
  return stops.sort((a, b) => a.at - b.at)[0] ?? null;
}

export const servesUntil = (subscription: SubscriptionFacts, policy: Policy): Instant =>
  subscription.served ? (stopOf(subscription, policy)?.at ?? Infinity) : -Infinity;

export const serves = (subscription: SubscriptionFacts, policy: Policy, now: Instant): boolean =>
  now < servesUntil(subscription, policy);

/** An ended subscription reads as `cancelled` while time is left on it, and as `expired` after. */
export function statusAt(subscription: SubscriptionFacts, policy: Policy, now: Instant): Status {
  const { status } = subscription;
  if (status !== 'cancelled' && status !== 'expired') return status;
  return now < (endOf(subscription, policy) ?? now) ? 'cancelled' : 'expired';
}
