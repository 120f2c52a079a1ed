import { ok, outcome } from '../support/http';
import {
  act,
  failRenewal,
  finishCheckout,
  priceId,
  resetSimulator,
  sellInDashboard,
  subscribe,
  toRenewal,
  truth,
  configure,
} from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';

let standing: Standing;
beforeAll(async () => void (standing = await startStanding()));
afterEach(() => resetSimulator(standing));

const command = (id: string, name: string, body?: object) =>
  standing.api.post(`/v1/accounts/${id}/subscription/${name}`, body);
const checkout = (id: string, plan = 'starter') => standing.api.post(`/v1/accounts/${id}/checkout`, { plan });
const subscriptions = async (id: string) =>
  (await ok(standing.api.get(`/v1/accounts/${id}/subscriptions`))).data;
const stateAt = async (id: string, at: number) => (await standing.standing(id, at)).state;

async function subscriber(plan = 'starter') {
  const id = await standing.createAccount();
  return { id, ...(await subscribe(standing, id, { plan })) };
}

it('an account subscribes, fails a renewal, turns read-only, is archived, pays, and is back with its data', async () => {
  const { id, subscriptionId } = await subscriber();
  const member = await standing.member(id);
  const write = (name: string) => outcome(member.post('/example/api/boards', { name }));
  expect(await write('Before')).toBe('201');

  const failedAt = await failRenewal(standing, subscriptionId);
  expect(await standing.standing(id)).toMatchObject({ state: 'subscribed', notices: ['payment_failed'] });

  await standing.moveTo(failedAt + 14 * DAY);
  expect(await standing.standing(id)).toMatchObject({ state: 'past_due_grace', reason: 'payment_failed' });
  expect(await write('During')).toBe('402 read_only');
  expect(await outcome(member.get('/example/api/boards'))).toBe('200');

  await standing.advance(7.01);
  expect(await outcome(member.get('/example/api/boards'))).toBe('402 locked');

  await act(standing, subscriptionId, 'fix_card');
  expect(await standing.standing(id)).toMatchObject({ state: 'subscribed', notices: [] });
  expect((await ok(member.get('/example/api/boards'))).data.map(({ name }) => name)).toContain('Before');
  const invoices = await ok(member.get(`/v1/accounts/${id}/invoices`));
  expect(invoices.data.map(({ status, amount }) => `${status} ${amount}`)).toEqual([
    'paid 1900',
    'paid 1900',
  ]);
});

it('moving from Starter to Growth turns vote insights from 403 to 200', async () => {
  const { id } = await subscriber();
  const member = await standing.member(id);
  expect(await outcome(member.get('/example/api/insights'))).toBe('403 feature_not_in_plan');
  await ok(member.post(`/v1/accounts/${id}/subscription/change-plan`, { plan: 'growth' }));
  expect(await outcome(member.get('/example/api/insights'))).toBe('200');
});

it('a declined renewal that is paid four days later never takes access away', async () => {
  const { id, subscriptionId } = await subscriber();
  const failedAt = await failRenewal(standing, subscriptionId);
  await standing.advance(4);
  await act(standing, subscriptionId, 'fix_card');
  expect(await standing.standing(id)).toMatchObject({ state: 'subscribed', notices: [], until: null });
  for (const days of [0, 1, 2, 3, 4]) expect(await stateAt(id, failedAt + days * DAY)).toBe('subscribed');
});

it('an unpaid episode has one deadline, however the retries and later invoices move', async () => {
  await configure(standing, { afterRetries: 'past_due' });
  const { id, subscriptionId } = await subscriber();
  const failedAt = await failRenewal(standing, subscriptionId);
  const { until } = await standing.standing(id);
  expect(Date.parse(until)).toBe(failedAt + 30 * DAY);
  await standing.advance(10);
  expect((await standing.standing(id)).until).toBe(until);
  await standing.advance(23);
  expect(await standing.standing(id)).toMatchObject({
    state: 'past_due_grace',
    until: new Date(failedAt + 37 * DAY).toISOString(),
  });
});

it('a first payment that fails gives no access, leaves the trial alone, and can be tried again', async () => {
  const id = await standing.createAccount();
  const { until } = await standing.standing(id);
  await subscribe(standing, id, { plan: 'growth', outcome: 'await_approval' });
  expect(await standing.standing(id)).toMatchObject({
    state: 'trial_active',
    plan: 'starter',
    until,
    notices: ['payment_pending'],
  });
  expect(await outcome(checkout(id))).toBe('409 subscription_exists');
  expect(await subscriptions(id)).toMatchObject([
    { status: 'incomplete', actions: ['cancel'], paymentUrl: expect.any(String) },
  ]);

  await standing.advance(1);
  expect(await standing.standing(id)).toMatchObject({ state: 'trial_active', until, notices: [] });
  const { checkoutId } = await ok(checkout(id));
  await finishCheckout(standing, checkoutId, 'decline');
  expect(await standing.state(id)).toBe('trial_active');
  await finishCheckout(standing, checkoutId, 'pay');
  expect(await standing.state(id)).toBe('subscribed');
});

it('a cancellation runs to the end of the period, and can be undone until then', async () => {
  const { id, renewsAt } = await subscriber();
  expect(await outcome(command(id, 'reactivate'))).toBe('409 transition_not_allowed');
  const cancelled = await ok(command(id, 'cancel'));
  expect(cancelled.subscription).toMatchObject({
    status: 'cancelled',
    providerStatus: 'active',
    actions: ['reactivate'],
  });
  expect(cancelled.standing.notices).toEqual(['cancellation_pending']);
  expect([await stateAt(id, renewsAt - 1), await stateAt(id, renewsAt)]).toEqual([
    'subscribed',
    'past_due_grace',
  ]);
  for (const name of ['cancel', 'pause', 'resume'])
    expect(await outcome(command(id, name))).toBe('409 transition_not_allowed');

  expect((await ok(command(id, 'reactivate'))).standing).toMatchObject({ notices: [], until: null });
  await ok(command(id, 'cancel'));
  await standing.moveTo(renewsAt);
  expect(await subscriptions(id)).toMatchObject([{ status: 'expired', actions: [] }]);
  expect(await outcome(command(id, 'reactivate'))).toBe('409 transition_not_allowed');
});

it('a subscription that does not serve is cancelled at once, to make way for a new one', async () => {
  const { id, subscriptionId } = await subscriber();
  await standing.moveTo((await failRenewal(standing, subscriptionId)) + 15 * DAY);
  const { until } = await standing.standing(id);
  expect((await checkout(id)).body).toMatchObject({
    code: 'subscription_exists',
    portal: `/v1/accounts/${id}/portal`,
  });
  const { subscription, standing: after } = await ok(command(id, 'cancel'));
  expect([subscription.status, after.until]).toEqual(['expired', until]);
  await subscribe(standing, id);
  expect(await standing.state(id)).toBe('subscribed');
});

it.each([
  [true, 'subscribed'],
  [false, 'past_due_grace'],
])('our own pause with accessRetained %s is %s until it is resumed', async (accessRetained, state) => {
  const { id } = await subscriber();
  await ok(command(id, 'pause', { accessRetained }));
  await standing.settle();
  expect(await standing.standing(id)).toMatchObject({ state, notices: ['paused'] });
  expect((await ok(command(id, 'resume'))).standing).toMatchObject({ state: 'subscribed', notices: [] });
});

it('collection paused at Stripe early in a paid year keeps the paid time', async () => {
  const id = await standing.createAccount();
  const { subscriptionId, renewsAt } = await subscribe(standing, id, { interval: 'year' });
  await standing.advance(10);
  await act(standing, subscriptionId, 'pause');
  expect(await stateAt(id, renewsAt - 1)).toBe('subscribed');
  expect(await standing.standing(id, renewsAt)).toMatchObject({
    state: 'past_due_grace',
    reason: 'subscription_paused',
  });
});

it("an old subscription's end leaves a newer one serving, and two live ones raise an alert", async () => {
  const { id, subscriptionId, customerId } = await subscriber();
  await standing.advance(3);
  await sellInDashboard(standing, { provider: 'stripe', customerId, priceId: priceId('stripe', 'growth') });
  expect(await standing.alerts(`accountId=${id}`)).toMatchObject([{ kind: 'two_live_subscriptions' }]);
  await act(standing, subscriptionId, 'cancel');
  await toRenewal(standing, subscriptionId);
  expect(await standing.standing(id)).toMatchObject({
    state: 'subscribed',
    plan: 'growth',
    until: null,
    notices: [],
  });
  expect((await subscriptions(id)).map(({ status }) => status)).toEqual(['active', 'expired']);
});

it('one person with two accounts buys for the second, and the first is untouched', async () => {
  const email = 'owner@two-accounts.example.com';
  const [first, second] = [await standing.createAccount({ email }), await standing.createAccount({ email })];
  await ok(checkout(first));
  const before = await standing.standing(first);
  await subscribe(standing, second);
  expect(await standing.standing(first)).toEqual(before);
  expect((await truth(standing, second)).customers).toHaveLength(1);
  expect(await standing.state(second)).toBe('subscribed');
});

it('an unknown price serves on the last plan and raises an alert', async () => {
  const { id, subscriptionId } = await subscriber('growth');
  await act(standing, subscriptionId, 'change_price', { priceId: 'price_mystery' });
  expect(await standing.standing(id)).toMatchObject({ state: 'subscribed', plan: 'growth' });
  expect(await standing.alerts(`accountId=${id}`)).toMatchObject([{ kind: 'unknown_price' }]);
});

it('a linked customer brings its subscription, and belongs to one account only', async () => {
  const { customerId } = await sellInDashboard(standing, { provider: 'stripe' });
  const customer = { provider: 'stripe', id: customerId };
  const id = await standing.createAccount({ verified: undefined, customer });
  await standing.settle();
  expect(await standing.state(id)).toBe('subscribed');
  const second = { id: 'second-owner', name: 'Second', email: 'owner@second.example.com', customer };
  expect(await outcome(standing.api.post('/v1/accounts', second))).toBe('409 customer_taken');
  expect(await outcome(standing.api.get('/v1/accounts/second-owner'))).toBe('404 account_not_found');
});

it('a locked account with no customer gets a way to pay from the portal route and from checkout', async () => {
  const id = await standing.createAccount();
  await standing.advance(30);
  const member = await standing.member(id);
  const { url } = await ok(member.post(`/v1/accounts/${id}/portal`));
  expect(url).toMatch(`${standing.url}/billing#token=`);
  await finishCheckout(
    standing,
    (await ok(member.post(`/v1/accounts/${id}/checkout`, { plan: 'starter' }))).checkoutId,
  );
  expect(await standing.state(id)).toBe('subscribed');
  expect((await ok(member.post(`/v1/accounts/${id}/portal`))).url).toContain('/sandbox/stripe/');
});

it("a price of the team's other products gives no access once it is in ignorePrices", async () => {
  const { customerId } = await sellInDashboard(standing, {
    provider: 'stripe',
    priceId: 'price_other_product',
  });
  const id = await standing.createAccount({ customer: { provider: 'stripe', id: customerId } });
  await standing.settle();
  expect(await standing.state(id)).toBe('subscribed');
  standing = await standing.restart({ config: { ignorePrices: ['price_other_product'] } });
  await act(standing, (await subscriptions(id))[0].id, 'cancel');
  expect([await standing.state(id), await subscriptions(id)]).toEqual(['trial_active', []]);
});
