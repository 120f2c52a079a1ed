import {
  DAY,
  decide,
  type Facts,
  newFacts,
  type Policy,
  PRESETS,
  type Reading,
  type Rules,
  statusAt,
  timeline,
  withReading,
} from '.';

const day = (n: number) => Date.UTC(2027, 0, 1, 9) + n * DAY;

/** An account verified on day 0, to which things happen on later days. */
class Story {
  readonly rules: Rules;
  private readonly history: [number, Facts][] = [];

  constructor(policy: Partial<Policy> = {}) {
    const plans: Rules['plans'] = [
      { key: 'starter', features: [], limits: { boards: 3 } },
      { key: 'growth', features: ['insights'], limits: {} },
    ];
    this.rules = { policy: { ...PRESETS.archive, ...policy }, plans, compPlan: 'growth' };
    this.history.push([day(0), { ...newFacts('starter'), verifiedAt: day(0), trialEndsAt: day(21) }]);
  }

  get facts() {
    return this.history.at(-1)![1];
  }

  set(on: number, facts: Partial<Facts>) {
    this.history.push([day(on), { ...this.facts, ...facts }]);
    return this;
  }

  read(on: number, given: Partial<Reading> & { number?: number; plan?: string; accessRetained?: boolean }) {
    const { number = 1, accessRetained, ...rest } = given;
    const blank = {
      endsAt: null,
      endedBy: null,
      overdueSince: null,
      stoppedAt: null,
      pause: null,
      paidThrough: null,
    };
    const reading: Reading = { status: 'active', started: true, lastPaidAt: null, ...blank, ...rest };
    const plan = 'plan' in given ? given.plan : 'starter';
    return this.set(
      on,
      withReading(this.facts, { number, reading, plan, accessRetained }, this.rules, day(on)),
    );
  }

  pays = (on: number, more = {}) =>
    this.read(on, { lastPaidAt: day(on), paidThrough: day(on + 30), ...more });

  at(instant: number) {
    return decide(this.history.findLast(([from]) => from <= instant)![1], this.rules, instant);
  }

  /** Each state holds from its day, to the millisecond, until the next one's, and the last holds for ever. */
  goesThrough(...steps: [number, string][]) {
    const label = (instant: number) => {
      const { state, reason, notices } = this.at(instant);
      return [state, ...(/grace|archived/.test(state) ? [reason] : []), ...notices].join(' ');
    };
    steps.forEach(([from, expected], i) => {
      const until = day(steps[i + 1]?.[0] ?? 10_000);
      expect([from, label(day(from)), label(until - 1)]).toEqual([from, expected, expected]);
    });
    return this;
  }
}

const failsRenewal = (policy?: Partial<Policy>) =>
  new Story(policy).pays(2).read(32, { status: 'past_due', overdueSince: day(32) });
const givenUp = (policy?: Partial<Policy>) =>
  failsRenewal(policy).read(46, { status: 'suspended', overdueSince: day(32) });
const cancelledAtOnce = (policy?: Partial<Policy>, paidThrough: number | null = day(32)) =>
  new Story(policy).pays(2).read(5, { status: 'expired', endsAt: day(5), endedBy: 'request', paidThrough });

describe('the worked cases', () => {
  it('a trial is followed by grace, then archived for ever', () => {
    const story = new Story().goesThrough(
      [0, 'trial_active'],
      [21, 'trial_grace trial_ended'],
      [28, 'archived trial_ended'],
    );
    expect(story.at(day(9999)).deletesAt).toBeNull();
  });

  it('the delete preset archives at once and names the day of deletion, without foretelling it', () => {
    const story = new Story(PRESETS.delete).goesThrough([0, 'trial_active'], [21, 'archived trial_ended']);
    expect(story.at(day(21)).deletesAt).toBe(day(51));
    expect(timeline(story.facts, story.rules, day(0)).map(({ state }) => state)).toEqual([
      'trial_active',
      'archived',
    ]);
  });

  it('an account that has paid never returns to its trial', () => {
    cancelledAtOnce().goesThrough(
      [0, 'trial_active'],
      [2, 'subscribed'],
      [5, 'past_due_grace subscription_ended'],
      [12, 'archived subscription_ended'],
    );
  });

  it('a scheduled end takes effect with no further news', () => {
    const story = new Story().pays(2).read(10, { status: 'cancelled', endsAt: day(32) });
    story.goesThrough(
      [2, 'subscribed'],
      [10, 'subscribed cancellation_pending'],
      [32, 'past_due_grace subscription_ended'],
      [39, 'archived subscription_ended'],
    );
    const statusOn = (instant: number) => statusAt(story.facts.subscriptions[0], story.rules.policy, instant);
    expect([statusOn(day(32) - 1), statusOn(day(32))]).toEqual(['cancelled', 'expired']);
  });

  it('past due, unpaid and cancelled in turn start one clock', () => {
    givenUp()
      .read(50, { status: 'expired', endsAt: day(50), endedBy: 'request' })
      .goesThrough(
        [32, 'subscribed payment_failed'],
        [46, 'past_due_grace payment_failed payment_failed'],
        [50, 'past_due_grace payment_failed'],
        [53, 'archived payment_failed'],
      );
  });

  it('with pastDueDays 0, grace starts at the first failure', () => {
    givenUp({ pastDueDays: 0 })
      .read(50, { status: 'expired', endsAt: day(50), endedBy: 'non_payment' })
      .goesThrough(
        [2, 'subscribed'],
        [32, 'past_due_grace payment_failed payment_failed'],
        [39, 'archived payment_failed payment_failed'],
        [50, 'archived payment_failed'],
      );
  });

  it('paying brings access back at once, and a later failure gets a whole new grace', () => {
    givenUp()
      .pays(48)
      .read(413, { status: 'suspended', overdueSince: day(413) })
      .goesThrough(
        [46, 'past_due_grace payment_failed payment_failed'],
        [48, 'subscribed'],
        [413, 'past_due_grace payment_failed payment_failed'],
        [420, 'archived payment_failed payment_failed'],
      );
  });

  it('a failed first payment buys no grace', () => {
    new Story()
      .read(40, { status: 'incomplete', started: false })
      .read(41, { status: 'expired', started: false, endsAt: day(41) })
      .goesThrough(
        [28, 'archived trial_ended'],
        [40, 'archived trial_ended payment_pending'],
        [41, 'archived trial_ended'],
      );
  });

  it("an old subscription's end leaves a new one serving, on its own plan", () => {
    const story = new Story()
      .pays(2, { plan: 'growth' })
      .read(10, { status: 'cancelled', endsAt: day(32), plan: 'growth' })
      .pays(20, { number: 2 })
      .goesThrough([20, 'subscribed']);
    expect([story.at(day(32) - 1).plan, story.at(day(32)).plan]).toEqual(['growth', 'starter']);
  });

  it('revoking Forever Trial starts a grace, on the last plan', () => {
    const story = new Story()
      .set(3, { compGrantedAt: day(3) })
      .set(400, { compGrantedAt: null, compRevokedAt: day(400) })
      .goesThrough(
        [0, 'trial_active'],
        [3, 'complimentary'],
        [400, 'trial_grace comp_revoked'],
        [407, 'archived comp_revoked'],
      );
    expect(story.at(day(400)).plan).toBe('growth');
  });

  it('an unpaid subscription leaves Forever Trial', () => {
    new Story()
      .set(3, { compGrantedAt: day(3) })
      .read(40, { status: 'incomplete', started: false })
      .goesThrough([40, 'complimentary payment_pending']);
  });

  it('a first payment ends Forever Trial for good', () => {
    new Story()
      .set(3, { compGrantedAt: day(3) })
      .pays(40)
      .read(70, { status: 'expired', endsAt: day(70) })
      .goesThrough(
        [3, 'complimentary'],
        [40, 'subscribed'],
        [70, 'past_due_grace subscription_ended'],
        [77, 'archived subscription_ended'],
      );
  });

  it('past due for ever has one fixed deadline, though the unpaid invoice is ever newer', () => {
    failsRenewal()
      .read(63, { status: 'past_due', overdueSince: day(62) })
      .goesThrough(
        [32, 'subscribed payment_failed'],
        [62, 'past_due_grace payment_failed payment_failed'],
        [69, 'archived payment_failed payment_failed'],
      );
  });

  it('an extension moves the end of the trial and of its grace', () => {
    new Story()
      .set(20, { trialEndsAt: day(28) })
      .goesThrough([0, 'trial_active'], [28, 'trial_grace trial_ended'], [35, 'archived trial_ended']);
  });
});

describe('further rules', () => {
  it('deleted and unverified accounts have no access, whatever they pay', () => {
    expect(
      new Story()
        .pays(2)
        .set(3, { deletedAt: day(3) })
        .at(day(3)),
    ).toMatchObject({ state: 'deleted', access: 'none' });
    expect(new Story().pays(2).set(3, { verifiedAt: null }).at(day(3))).toMatchObject({
      state: 'pending_verification',
      access: 'none',
    });
  });

  it('cancelKeepsPaidTime serves the paid time of a subscription ended on request, unless it was refunded', () => {
    cancelledAtOnce(PRESETS.strict).goesThrough(
      [5, 'subscribed cancellation_pending'],
      [32, 'archived subscription_ended'],
    );
    cancelledAtOnce(PRESETS.strict, null).goesThrough([5, 'archived subscription_ended']);
  });

  it('a subscription that served without a payment leaves the trial running', () => {
    new Story()
      .read(2, { status: 'trialing' })
      .read(5, { status: 'expired', endsAt: day(5) })
      .goesThrough(
        [2, 'subscribed'],
        [5, 'trial_active'],
        [21, 'trial_grace trial_ended'],
        [28, 'archived trial_ended'],
      );
  });

  it('an old subscription with paid time left does not hide the failed payment of its successor', () => {
    const story = new Story()
      .pays(2, { paidThrough: day(367) })
      .read(5, { status: 'cancelled', endsAt: day(367) })
      .pays(10, { number: 2 })
      .read(40, { number: 2, status: 'past_due', overdueSince: day(40) });
    expect(story.at(day(40)).notices).toEqual(['payment_failed']);
  });

  it('a refund ends kept paid time when we learn of it, so grace is not used up in the past', () => {
    const refunded = { status: 'expired', endsAt: day(5), endedBy: 'request' } as const;
    cancelledAtOnce({ cancelKeepsPaidTime: true })
      .read(20, refunded)
      .read(22, refunded)
      .goesThrough(
        [5, 'subscribed cancellation_pending'],
        [20, 'past_due_grace subscription_ended'],
        [27, 'archived subscription_ended'],
      );
  });

  it('paying the debt of an ended subscription leaves Forever Trial alone', () => {
    const ended = { status: 'expired', endsAt: day(50), endedBy: 'request' } as const;
    givenUp()
      .read(50, ended)
      .set(60, { compGrantedAt: day(60) })
      .read(70, { ...ended, lastPaidAt: day(70) })
      .goesThrough([60, 'complimentary']);
  });

  it('our own pause stops access when it is made, even if the provider shows an older date', () => {
    const paused = {
      status: 'paused',
      pause: 'voluntary',
      stoppedAt: day(2),
      accessRetained: false,
    } as const;
    expect(new Story().pays(2).read(20, paused).read(25, paused).at(day(25)).lapsedAt).toBe(day(20));
  });

  it('a scheduled end does not hide a failed payment', () => {
    failsRenewal({ pastDueDays: 10 })
      .read(33, { status: 'past_due', overdueSince: day(32), endsAt: day(62) })
      .goesThrough(
        [33, 'subscribed payment_failed cancellation_pending'],
        [42, 'past_due_grace payment_failed payment_failed'],
        [49, 'archived payment_failed payment_failed'],
        [62, 'archived payment_failed'],
      );
  });

  it('a stop that is learned late is dated by the provider, or else by when we learned of it', () => {
    expect(
      new Story()
        .pays(2)
        .read(60, { status: 'expired', endsAt: day(40) })
        .at(day(60)).lapsedAt,
    ).toBe(day(40));
    const undated = new Story().pays(2).read(60, { status: 'expired' }).read(65, { status: 'expired' });
    expect(undated.at(day(65)).lapsedAt).toBe(day(60));
  });

  it('a payment that we never heard of starts a new clock', () => {
    const story = givenUp().read(120, { status: 'past_due', overdueSince: day(110), lastPaidAt: day(80) });
    story.goesThrough(
      [120, 'subscribed payment_failed'],
      [140, 'past_due_grace payment_failed payment_failed'],
      [147, 'archived payment_failed payment_failed'],
    );
  });

  it.each([
    ['made at the provider keeps the paid time', { pause: 'voluntary' }, 32],
    ['whose unused time was credited takes effect at once', { pause: 'credited' }, 10],
    ['of our own takes effect at once', { pause: 'voluntary', accessRetained: false }, 10],
  ] as const)('a pause %s', (_, pause, stop) => {
    const story = new Story().pays(2).read(10, { status: 'paused', paidThrough: day(32), ...pause });
    expect(story.at(day(stop) - 1).state).toBe('subscribed');
    story.goesThrough(
      [stop, 'past_due_grace subscription_paused paused'],
      [stop + 7, 'archived subscription_paused paused'],
    );
  });

  it("a pause's decision is stored when it begins, and a forced one never retains access", () => {
    const kept = new Story({ pauseKeepsAccess: true })
      .pays(2)
      .read(10, { status: 'paused', pause: 'voluntary' });
    kept.rules.policy.pauseKeepsAccess = false;
    kept.read(50, { status: 'paused', pause: 'voluntary' }).goesThrough([10, 'subscribed paused']);
    const forced = new Story({ pauseKeepsAccess: true })
      .pays(2)
      .read(10, { status: 'paused', pause: 'forced', paidThrough: day(32) });
    expect(forced.at(day(10)).state).toBe('past_due_grace');
  });

  it("an unknown price serves on the account's last plan", () => {
    expect(
      new Story().set(1, { selectedPlan: 'growth' }).pays(2, { plan: undefined }).at(day(2)),
    ).toMatchObject({ state: 'subscribed', plan: 'growth' });
  });

  it('neither a renewal nor an old, ended subscription clears Forever Trial', () => {
    const renewed = new Story()
      .pays(2)
      .set(3, { compGrantedAt: day(3) })
      .pays(32);
    const old = new Story()
      .set(50, { compGrantedAt: day(50) })
      .read(60, { status: 'expired', endsAt: day(32), lastPaidAt: day(2) });
    expect([renewed.facts.compGrantedAt, old.facts.compGrantedAt]).toEqual([day(3), day(50)]);
  });
});
