import { endOf, type Facts, type Policy, statusAt, type SubscriptionFacts } from '@standing/lifecycle';
import { iso } from '@standing/platform';
import { isDeepStrictEqual } from 'node:util';

function aspectsOf(facts: SubscriptionFacts, policy: Policy, now: number): Record<string, string | null> {
  const status = statusAt(facts, policy, now);
  return {
    status,
    plan: facts.plan,
    ends: status === 'expired' ? null : iso(endOf(facts, policy)),
    'overdue since': iso(facts.overdueSince),
    'last paid': iso(facts.lastPaidAt),
  };
}

/** What one read changed, in words. Null if nothing did, or only what the passing of time explains. */
export function describeChange(before: Facts, after: Facts, policy: Policy, now: number): string | null {
  const is = after.subscriptions.find(
    (one) => !before.subscriptions.some((old) => isDeepStrictEqual(old, one)),
  );
  if (!is) return null;
  const was = before.subscriptions.find(({ number }) => number === is.number);
  // A checkout that was opened or abandoned.
  if (!is.served && ['pending', 'expired'].includes(is.status)) return null;
  const fresh = aspectsOf(is, policy, now);
  if (!was) return `was unknown here, and is ${fresh.status} on ${is.plan}`;
  const old = aspectsOf(was, policy, now);
  const changes = Object.keys(fresh)
    .filter((aspect) => old[aspect] !== fresh[aspect])
    .map((aspect) => `${aspect} ${old[aspect] ?? 'none'} → ${fresh[aspect] ?? 'none'}`);
  return changes.join(', ') || null;
}
