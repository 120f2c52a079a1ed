import { ok } from '../support/http';
import { act, atProvider, failRenewal, subscribe, toRenewal } from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';

let standing: Standing;
let account: string;

beforeAll(async () => {
  standing = await startStanding({ config: { policy: { pastDueDays: 5 } } });
});
beforeEach(async () => {
  account = await standing.createAccount();
});

const iso = (instant: number) => new Date(instant).toISOString();

describe.each(['stripe', 'chargebee'])('an invoice that %s wrote off', (provider) => {
  async function forgiven() {
    const { subscriptionId } = await subscribe(standing, account, { provider });
    await failRenewal(standing, subscriptionId);
    await act(standing, subscriptionId, 'write_off');
    expect(await standing.standing(account)).toMatchObject({ state: 'subscribed', notices: [] });
    return subscriptionId;
  }

  it('leaves the next failure all of pastDueDays', async () => {
    const failedAt = await toRenewal(standing, await forgiven());
    expect(await standing.standing(account)).toMatchObject({
      state: 'subscribed',
      notices: ['payment_failed'],
      until: iso(failedAt + 5 * DAY),
    });
  });

  it('leaves a later cancellation all of its grace', async () => {
    const subscriptionId = await forgiven();
    await standing.advance(20);
    await act(standing, subscriptionId, 'cancel', { atOnce: true });
    expect(await standing.standing(account)).toMatchObject({
      state: 'past_due_grace',
      reason: 'subscription_ended',
    });
  });

  it('leaves it too when a pause has passed a renewal since', async () => {
    const subscriptionId = await forgiven();
    await ok(standing.api.post(`/v1/accounts/${account}/subscription/pause`, { accessRetained: true }));
    await standing.advance(40);
    await act(standing, subscriptionId, 'cancel', { atOnce: true });
    expect(await standing.standing(account)).toMatchObject({
      state: 'past_due_grace',
      reason: 'subscription_ended',
    });
  });
});

it.each(['stripe', 'chargebee'])(
  'counts no paid time from a year that %s credited at a change to monthly',
  async (provider) => {
    const { subscriptionId } = await subscribe(standing, account, { provider, interval: 'year' });
    await standing.advance(10);
    const path = `/v1/accounts/${account}`;
    await ok(standing.api.post(`${path}/subscription/change-plan`, { plan: 'starter', interval: 'month' }));
    const { periodEnd } = await atProvider(standing, subscriptionId);
    expect((await ok(standing.api.get(`${path}/subscriptions`))).data).toMatchObject([
      { paidThrough: periodEnd },
    ]);

    await act(standing, subscriptionId, 'pause');
    expect(await standing.standing(account)).toMatchObject({ state: 'subscribed', until: periodEnd });
  },
);

it.each(['stripe', 'chargebee'])(
  'leaves no paid time at %s when the year that replaced a month is refunded',
  async (provider) => {
    const { subscriptionId } = await subscribe(standing, account, { provider });
    await standing.advance(5);
    const path = `/v1/accounts/${account}`;
    await ok(standing.api.post(`${path}/subscription/change-plan`, { plan: 'starter', interval: 'year' }));
    await act(standing, subscriptionId, 'refund');
    await act(standing, subscriptionId, 'cancel', { atOnce: true });
    expect((await ok(standing.api.get(`${path}/subscriptions`))).data).toMatchObject([{ paidThrough: null }]);
  },
);
