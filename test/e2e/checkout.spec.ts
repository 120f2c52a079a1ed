import { Client as Postgres } from 'pg';
import { ok, outcome } from '../support/http';
import { eventually } from '../support/net';
import { act, configure, finishCheckout, resetSimulator, subscribe, truth } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';

let wire: Wire;
let standing: Standing;
let other: Standing;

beforeAll(async () => {
  wire = await startWire();
  standing = await startStanding({ env: wire.env });
  other = await standing.another();
});
afterEach(() => (wire.reset(), resetSimulator(standing)));

const checkout = (id: string, body: object = {}, on = standing) =>
  on.api.post(`/v1/accounts/${id}/checkout`, { plan: 'starter', ...body });
const confirm = (id: string, checkoutId: string) =>
  standing.api.post(`/v1/accounts/${id}/checkout/confirm`, { checkoutId });
const payable = async (id: string) =>
  (await truth(standing, id)).checkouts.filter(({ status }) => status === 'open').map(({ id }) => id);
const twenty = <T>(each: (i: number, on: Standing) => T) =>
  Promise.all(Array.from({ length: 20 }, (_, i) => each(i, i % 2 ? standing : other)));

it('twenty simultaneous checkouts across two processes make one customer and one payable session', async () => {
  const id = await standing.createAccount();
  const replies = await twenty((_, on) => ok(checkout(id, {}, on)));
  expect(new Set(replies.map(({ url }) => url)).size).toBe(1);
  const { customers, checkouts } = await truth(standing, id);
  expect([customers.length, checkouts.length]).toEqual([1, 1]);
  expect(await payable(id)).toEqual([replies[0].checkoutId]);
});

it('twenty simultaneous checkouts for rival plans leave one payable session', async () => {
  const id = await standing.createAccount();
  const outcomes = await twenty((i, on) =>
    outcome(checkout(id, { plan: i % 4 < 2 ? 'starter' : 'growth' }, on)),
  );
  expect(outcomes.filter((one) => one !== '200' && one !== '409 checkout_busy')).toEqual([]);
  expect((await truth(standing, id)).customers).toHaveLength(1);
  expect(await payable(id)).toHaveLength(1);
});

it('a checkout that opens just as its rival gives it up is closed at the provider', async () => {
  const id = await standing.createAccount();
  // Every update of a checkout waits at this gate, but for the one that opens it.
  const gate = new Postgres(standing.env.DATABASE_URL);
  await gate.connect();
  await gate.query(`
    SELECT pg_advisory_lock(77, 77);
    CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql
      AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(77, 77); RETURN NULL; END';
    CREATE TRIGGER gate BEFORE UPDATE ON checkouts
      WHEN (current_query() NOT LIKE '%"url" =%') EXECUTE FUNCTION gate()`);
  const held = wire.hold('POST /v1/checkout/sessions', 'reply');
  const first = checkout(id);
  await held.arrived;
  const rival = checkout(id, { plan: 'growth' }, other);
  try {
    await eventually(async () =>
      expect((await gate.query('SELECT FROM pg_locks WHERE objid = 77 AND NOT granted')).rowCount).toBe(1),
    );
    held.release();
    await ok(first);
  } finally {
    await gate.end();
  }
  const { checkoutId } = await ok(rival);
  await standing.sql('DROP FUNCTION gate CASCADE');
  expect(await payable(id)).toEqual([checkoutId]);
});

it('asking for another plan closes the first tab, and an expired checkout is replaced', async () => {
  const id = await standing.createAccount();
  const { until } = await standing.standing(id);
  await ok(checkout(id));
  const growth = await ok(checkout(id, { plan: 'growth' }));
  expect(await payable(id)).toEqual([growth.checkoutId]);
  await standing.advance(1.1);
  const again = await ok(checkout(id, { plan: 'growth' }));
  expect(await payable(id)).toEqual([again.checkoutId]);
  expect(again.checkoutId).not.toBe(growth.checkoutId);
  expect((await standing.standing(id)).until).toBe(until);
});

it("another account's checkout id, or a made-up one, is refused and changes nothing", async () => {
  await configure(standing, { webhooks: 'drop' });
  const [payer, thief] = [await standing.createAccount(), await standing.createAccount()];
  const { checkoutId } = await ok(checkout(payer));
  expect(await ok(confirm(payer, checkoutId))).toMatchObject({ result: 'pending' });
  await finishCheckout(standing, checkoutId);
  const before = await standing.standing(thief);
  wire.reset();
  for (const id of [checkoutId, 'cs_made_up'])
    expect(await outcome(confirm(thief, id))).toBe('403 foreign_checkout');
  expect([await standing.standing(thief), wire.requests]).toEqual([before, []]);
  expect(await ok(confirm(payer, checkoutId))).toMatchObject({
    result: 'subscribed',
    standing: { state: 'subscribed' },
  });
});

it('a payment with no webhook and no return is found by the next checkout, or by the watch', async () => {
  await configure(standing, { webhooks: 'drop' });
  const [eager, patient] = [await standing.createAccount(), await standing.createAccount()];
  for (const id of [eager, patient]) await finishCheckout(standing, (await ok(checkout(id))).checkoutId);
  expect(await outcome(checkout(eager, { plan: 'growth' }))).toBe('409 subscription_exists');
  expect(await standing.state(patient)).toBe('trial_active');
  await standing.advance(1 / 24);
  expect(await standing.state(patient)).toBe('subscribed');
});

it.each([
  ['a lost reply', null, '503 provider_unavailable'],
  [
    'a 500 that hides a success',
    { status: 500, body: { error: { type: 'api_error' } } },
    '503 provider_unavailable',
  ],
])('%s while the customer is made still leaves one customer', async (_, reply, refusal) => {
  const id = await standing.createAccount();
  wire.intercept('POST /v1/customers', (forward) => forward().then(() => reply));
  expect(await outcome(checkout(id))).toBe(refusal);
  wire.reset();
  await ok(checkout(id));
  expect((await truth(standing, id)).customers).toHaveLength(1);
});

it.each([
  ['unreachable', null, '503 provider_unavailable'],
  ['answering 500', { status: 500, body: '<h1>Oops</h1>' }, '503 provider_unavailable'],
  [
    'refusing our key',
    { status: 401, body: { error: { message: 'Invalid API Key' } } },
    '502 provider_error',
  ],
])('with Stripe %s, billing routes refuse clearly and access stands', async (_, reply, refusal) => {
  const [trial, payer] = [await standing.createAccount(), await standing.createAccount()];
  await subscribe(standing, payer);
  wire.answer('stripe', reply);
  expect(await outcome(checkout(trial))).toBe(refusal);
  for (const path of ['portal', 'subscription/cancel'])
    expect(await outcome(standing.api.post(`/v1/accounts/${payer}/${path}`))).toBe(refusal);
  expect([await standing.state(trial), await standing.state(payer)]).toEqual(['trial_active', 'subscribed']);
  wire.reset();
  expect(await outcome(checkout(trial))).toBe('200');
});

const missing = (param: string) => ({
  status: 404,
  body: { error: { type: 'invalid_request_error', code: 'resource_missing', param } },
});

it('a checkout that Stripe no longer knows is replaced, for the same customer', async () => {
  const id = await standing.createAccount();
  const { checkoutId } = await ok(checkout(id));
  wire.answer(new RegExp(checkoutId), missing('session'));
  expect((await ok(checkout(id))).checkoutId).not.toBe(checkoutId);
  expect((await truth(standing, id)).customers).toHaveLength(1);
  expect(await standing.alerts(`accountId=${id}`)).toEqual([]);
});

it('a paid checkout whose subscription Stripe cannot find keeps its customer, and no second one is offered', async () => {
  await configure(standing, { webhooks: 'drop' });
  const id = await standing.createAccount();
  const { subscriptionId } = await finishCheckout(standing, (await ok(checkout(id))).checkoutId);
  wire.answer(new RegExp(subscriptionId), missing('id'));
  expect(await outcome(checkout(id))).toBe('502 provider_error');
  expect((await truth(standing, id)).customers).toHaveLength(1);
  wire.reset();
  expect(await outcome(checkout(id))).toBe('409 subscription_exists');
});

it('a subscription that ended with no webhook stands in the way of a checkout only while Stripe cannot be read', async () => {
  await configure(standing, { webhooks: 'drop' });
  const id = await standing.createAccount();
  const { subscriptionId } = await subscribe(standing, id);
  await act(standing, subscriptionId, 'cancel', { atOnce: true });
  wire.answer('stripe', null);
  expect(await outcome(checkout(id))).toBe('409 subscription_exists');
  wire.reset();
  expect(await outcome(checkout(id))).toBe('200');
});

it('the portal of a customer that Stripe no longer knows is the plan picker, unless a subscription is live', async () => {
  const id = await standing.createAccount();
  const { subscriptionId } = await subscribe(standing, id);
  const portal = () => standing.api.post(`/v1/accounts/${id}/portal`);
  wire.answer('POST /v1/billing_portal/sessions', missing('customer'));
  expect(await outcome(portal())).toBe('502 provider_error');
  await act(standing, subscriptionId, 'cancel', { atOnce: true });
  expect((await ok(portal())).url).toContain(`${standing.url}/billing#token=`);
});

it('an account whose customer was deleted at Stripe can buy again', async () => {
  const id = await standing.createAccount();
  const { subscriptionId, customerId } = await subscribe(standing, id);
  await act(standing, subscriptionId, 'cancel', { atOnce: true });
  wire.answer(({ line, body }) => line === 'POST /v1/checkout/sessions' && body.includes(customerId), {
    status: 400,
    body: { error: { type: 'invalid_request_error', code: 'resource_missing', param: 'customer' } },
  });
  expect((await subscribe(standing, id)).customerId).not.toBe(customerId);
  expect(await standing.state(id)).toBe('subscribed');
  expect(await standing.alerts(`accountId=${id}`)).toMatchObject([{ kind: 'unknown_customer' }]);
});

it.each([
  [{ plan: 'platinum' }, 'plan'],
  [{ interval: 'week' }, 'interval'],
  [{ provider: 'cash' }, 'provider'],
  [{ successUrl: 'https://elsewhere.example.net/' }, 'successUrl'],
  [{ cancelUrl: 'javascript:alert(1)' }, 'cancelUrl'],
])('a checkout with %j is refused by the name of the field', async (body, field) => {
  expect((await checkout(await standing.createAccount(), body)).body).toMatchObject({
    status: 400,
    code: 'invalid_request',
    field,
  });
});

it("a crash between Stripe's reply and our write leaves one customer, even once the idempotency key has expired", async () => {
  const id = await standing.createAccount();
  const held = wire.hold('POST /v1/customers', 'reply');
  const dying = checkout(id, {}, other).catch(() => 'died');
  await held.arrived;
  await other.stop('SIGKILL');
  expect(await dying).toBe('died');
  await standing.advance(2);
  await ok(checkout(id));
  expect((await truth(standing, id)).customers).toHaveLength(1);
});
