import { decide, lapsesOf } from './decide';
import type { Facts, Instant } from './facts';
import { DAY, type Rules } from './policy';
import { endOf } from './serving';
import type { Decision } from './standing';

export interface Period extends Decision {
  from: Instant;
}

/** The standing at an instant, then each one that follows it. */
export type Timeline = [Period, ...Period[]];

/** What `decide` will say from `now` on, if no fact changes. */
export function timeline(facts: Facts, rules: Rules, now: Instant): Timeline {
  const boundaries = [
    ...lapsesOf(facts, rules).flatMap(({ at }) => [at, at + rules.policy.graceDays * DAY]),
    ...facts.subscriptions.flatMap((subscription) => endOf(subscription, rules.policy) ?? []),
  ];
  let last: Period = { from: now, ...decide(facts, rules, now) };
  const periods: Timeline = [last];
  for (const from of boundaries.filter((at) => at > now).sort((a, b) => a - b)) {
    const next = decide(facts, rules, from);
    if (!sameDecision(last, next)) periods.push((last = { from, ...next }));
  }
  return periods;
}

/** A decision without what its state and plan imply. */
export type Outcome = Pick<Decision, 'state' | 'reason' | 'plan' | 'notices' | 'lapsedAt' | 'deletesAt'>;

export const sameDecision = (a: Outcome, b: Outcome): boolean =>
  a.state === b.state &&
  a.reason === b.reason &&
  a.plan === b.plan &&
  a.lapsedAt === b.lapsedAt &&
  a.deletesAt === b.deletesAt &&
  a.notices.join() === b.notices.join();
