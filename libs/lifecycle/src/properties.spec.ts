import fc from 'fast-check';
import { DAY, decide, newFacts, type Reading, type Rules, serves, STATUSES, timeline, withReading } from '.';

fc.configureGlobal({ seed: 20_270_101, numRuns: 2000 });

const instant = fc.integer({ min: 0, max: 120 }).map((days) => days * DAY);
const maybe = fc.option(instant, { freq: 2 });
const days = fc.integer({ min: 0, max: 40 });

const rules: fc.Arbitrary<Rules> = fc.record({
  policy: fc.record({
    trialDays: days,
    graceDays: days,
    pastDueDays: days,
    deleteAfterDays: fc.option(days),
    maxExtensions: fc.constant(3),
    reminderDays: fc.constant([]),
    cancelKeepsPaidTime: fc.boolean(),
    pauseKeepsAccess: fc.boolean(),
  }),
  plans: fc.constant([
    { key: 'a', features: [], limits: {} },
    { key: 'b', features: [], limits: {} },
  ] as Rules['plans']),
  compPlan: fc.constant('b'),
});

const reading: fc.Arbitrary<Reading> = fc.record({
  status: fc.constantFrom(...STATUSES),
  started: fc.boolean(),
  endsAt: maybe,
  endedBy: fc.constantFrom('request', 'non_payment', null),
  overdueSince: maybe,
  stoppedAt: maybe,
  pause: fc.constantFrom('voluntary', 'credited', 'forced', null),
  paidThrough: maybe,
  lastPaidAt: maybe,
});

const read = fc.record({
  number: fc.integer({ min: 1, max: 3 }),
  plan: fc.constantFrom('a', 'b', undefined),
  reading,
});

/** An account after any run of readings, sensible or not, ten days apart. */
const account = fc
  .record({
    rules,
    trialEndsAt: instant,
    comp: fc.option(instant, { freq: 2 }),
    revoked: fc.boolean(),
    reads: fc.array(read, { maxLength: 6 }),
  })
  .map(({ rules, trialEndsAt, comp, revoked, reads }) => {
    const start = {
      ...newFacts('a'),
      verifiedAt: 0,
      trialEndsAt,
      [revoked ? 'compRevokedAt' : 'compGrantedAt']: comp,
    };
    const facts = reads.reduce((sofar, one, i) => withReading(sofar, one, rules, i * 10 * DAY), start);
    return { rules, facts, now: reads.length * 10 * DAY };
  });

it('the timeline agrees with decide at every later instant, and on both sides of each day', () => {
  fc.assert(
    fc.property(account, ({ facts, rules, now }) => {
      const periods = timeline(facts, rules, now);
      const instants = Array.from({ length: 220 }, (_, n) => [now + n * DAY, now + (n + 1) * DAY - 1]).flat();
      return instants.every((at) => {
        const period = periods.findLast(({ from }) => from <= at)!;
        return JSON.stringify(period) === JSON.stringify({ from: period.from, ...decide(facts, rules, at) });
      });
    }),
    { numRuns: 500 },
  );
});

it('an account is subscribed exactly while a subscription serves, whatever else is true of it', () => {
  fc.assert(
    fc.property(account, instant, ({ facts, rules, now }, later) => {
      const serving = facts.subscriptions.some((one) => serves(one, rules.policy, now + later));
      expect(decide(facts, rules, now + later).state === 'subscribed').toBe(serving);
    }),
  );
});

it('a fresh read of a paid, active subscription gives full access after any history', () => {
  fc.assert(
    fc.property(account, read, instant, ({ facts, rules, now }, any, later) => {
      const active: Reading = { ...any.reading, status: 'active', endsAt: null, overdueSince: null };
      const after = withReading(facts, { ...any, reading: active }, rules, now);
      expect(decide(after, rules, now + later)).toMatchObject({ state: 'subscribed', access: 'full' });
    }),
  );
});

it('taking the same reading in again, at any later time, changes no fact', () => {
  fc.assert(
    fc.property(account, read, instant, ({ facts, rules, now }, one, later) => {
      const once = withReading(facts, one, rules, now);
      expect(withReading(once, one, rules, now + later)).toEqual(once);
    }),
  );
});
