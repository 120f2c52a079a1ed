import { ok, outcome } from '../support/http';
import {
  act,
  configure,
  deliver,
  failRenewal,
  finishCheckout,
  resetSimulator,
  sellInDashboard,
  signatureOf,
  subscribe,
  toRenewal,
  webhooksOf,
} from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';

let wire: Wire;
let standing: Standing;
let account: string;

beforeAll(async () => {
  wire = await startWire();
  standing = await startStanding({ env: wire.env });
});
beforeEach(async () => {
  wire.reset();
  await resetSimulator(standing);
  account = await standing.createAccount();
});

const list = async (what: string, id = account) =>
  (await ok(standing.api.get(`/v1/accounts/${id}/${what}`))).data;
const checkout = (provider: string) =>
  standing.api.post(`/v1/accounts/${account}/checkout`, { plan: 'starter', provider });
const command = (name: string) => standing.api.post(`/v1/accounts/${account}/subscription/${name}`, {});
const iso = (instant: number) => new Date(instant).toISOString();

async function announce(subscriptionId: string, type: string) {
  const { body } = (await webhooksOf(standing, subscriptionId)).findLast((event) => event.type === type);
  await ok(deliver(standing, 'paypal', { ...JSON.parse(body), id: `WH-${crypto.randomUUID()}` }));
  await standing.settle();
}

describe('PayPal', () => {
  const buy = () => subscribe(standing, account, { provider: 'paypal' });

  it('counts a sale that is announced several times, days apart, once', async () => {
    const { subscriptionId, renewsAt } = await buy();
    const mail = () => ok(standing.admin.get(`/sandbox/mail?to=owner@${account}.example.com`));
    const [before, sent] = [await standing.standing(account), await mail()];
    for (const days of [0, 2, 3]) {
      if (days) await standing.advance(days);
      await announce(subscriptionId, 'PAYMENT.SALE.COMPLETED');
    }
    expect(await standing.standing(account)).toEqual(before);
    expect(await list('subscriptions')).toMatchObject([{ paidThrough: iso(renewsAt) }]);
    expect(await list('invoices')).toHaveLength(1);
    expect(await mail()).toEqual(sent);
  });

  it('verifies the bytes that it received, and stores nothing on a failure inside a 200', async () => {
    const body =
      '{ "id": "WH-BYTES", "event_type": "PAYMENT.SALE.COMPLETED", "resource": { "total": 10.0 } }';
    const signed = standing.anonymous.with(await signatureOf(standing, 'paypal', body));
    const stored = () => standing.sql(`SELECT FROM webhook_events WHERE event_id = 'WH-BYTES'`);

    expect([400, 401]).toContain(
      (await signed.post('/webhooks/paypal', JSON.stringify(JSON.parse(body)))).status,
    );
    expect(wire.sent('verify-webhook-signature')).toHaveLength(1);
    expect(await stored()).toHaveLength(0);

    wire.answer('verify-webhook-signature', { status: 500 }, 1);
    expect((await signed.post('/webhooks/paypal', body)).status).toBe(503);
    expect((await signed.post('/webhooks/paypal', body)).status).toBe(200);
    expect(await stored()).toHaveLength(1);
  });

  it('never fetches the certificate that a delivery names', async () => {
    const body = '{"id":"WH-CERT","event_type":"PAYMENT.SALE.COMPLETED"}';
    const elsewhere = await startWire();
    const headers = {
      ...(await signatureOf(standing, 'paypal', body)),
      'paypal-cert-url': `${elsewhere.env.PAYPAL_API_BASE}/cert`,
    };
    expect([400, 401]).toContain(
      (await standing.anonymous.with(headers).post('/webhooks/paypal', body)).status,
    );
    expect(elsewhere.requests).toEqual([]);
  });

  it('serves a free trial that activates with today as its billing date, and picks up the corrected date', async () => {
    const { id, periodEnd } = await sellInDashboard(standing, { provider: 'paypal', trialDays: 14 });
    const corrected = wire.rewrite(`GET /v1/billing/subscriptions/${id}`, (body) => {
      body.billing_info.next_billing_time = body.start_time;
    });
    const linked = await standing.createAccount({ customer: { provider: 'paypal', id } });
    await standing.advance(3);
    await announce(id, 'BILLING.SUBSCRIPTION.ACTIVATED');
    expect(await standing.standing(linked)).toMatchObject({ state: 'subscribed', notices: [] });

    corrected();
    await announce(id, 'BILLING.SUBSCRIPTION.ACTIVATED');
    expect(await list('subscriptions', linked)).toMatchObject([{ status: 'trialing', renewsAt: periodEnd }]);
  });

  it('serves a cancelled subscription to its saved date by our own clock, and offers no undo', async () => {
    const { renewsAt } = await buy();
    await ok(command('cancel'));
    expect(await list('subscriptions')).toMatchObject([
      { providerStatus: 'CANCELLED', endsAt: iso(renewsAt), actions: [] },
    ]);
    expect(await outcome(command('reactivate'))).toBe('409 transition_not_allowed');
    expect((await standing.standing(account, renewsAt - 1)).state).toBe('subscribed');
    await standing.moveTo(renewsAt);
    expect(await standing.standing(account)).toMatchObject({
      state: 'past_due_grace',
      until: iso(renewsAt + 7 * DAY),
    });
  });

  it('ends the paid time of a cancelled subscription on a refund that names only the sale', async () => {
    const { subscriptionId } = await buy();
    await ok(command('cancel'));
    await act(standing, subscriptionId, 'refund');
    expect(await standing.state(account)).toBe('past_due_grace');
  });

  it('sees a failure that PayPal hides, once the billing time is 48 hours past', async () => {
    const { subscriptionId } = await buy();
    await configure(standing, { quietFailures: true });
    const failedAt = await failRenewal(standing, subscriptionId);
    await standing.advance(2.1);
    await announce(subscriptionId, 'BILLING.SUBSCRIPTION.ACTIVATED');
    expect(await standing.standing(account)).toMatchObject({
      notices: ['payment_failed'],
      until: iso(failedAt + 30 * DAY),
    });
  });

  it('lets a suspended customer cancel and subscribe again', async () => {
    await failRenewal(standing, (await buy()).subscriptionId);
    await standing.advance(11);
    expect(await list('subscriptions')).toMatchObject([{ status: 'suspended', actions: ['cancel'] }]);
    await ok(command('cancel'));
    await buy();
    expect(await standing.standing(account)).toMatchObject({ state: 'subscribed', notices: [] });
  });
});

describe('Chargebee', () => {
  const buy = () => subscribe(standing, account, { provider: 'chargebee' });

  it('never takes a write-off for a payment', async () => {
    const { subscriptionId } = await buy();
    const failedAt = await failRenewal(standing, subscriptionId);
    await standing.advance(15);
    const lapsed = await standing.standing(account);
    expect(lapsed).toMatchObject({ state: 'past_due_grace', reason: 'payment_failed' });

    await act(standing, subscriptionId, 'write_off');
    expect(await standing.standing(account)).toEqual(lapsed);
    expect(await list('subscriptions')).toMatchObject([{ status: 'expired', paidThrough: iso(failedAt) }]);
    expect(await list('invoices')).toMatchObject([{ status: 'void' }, { status: 'paid' }]);
  });

  it('gives access back to a customer who returns under the same subscription id', async () => {
    const { subscriptionId } = await buy();
    await ok(command('cancel'));
    await toRenewal(standing, subscriptionId);
    await standing.advance(8);
    expect(await standing.state(account)).toBe('archived');

    await act(standing, subscriptionId, 'reactivate');
    expect(await standing.standing(account)).toMatchObject({ state: 'subscribed', until: null });
    expect(await list('subscriptions')).toMatchObject([{ id: subscriptionId, status: 'active' }]);
  });

  it('follows a transferred subscription', async () => {
    const { subscriptionId } = await buy();
    const moved = await sellInDashboard(standing, { provider: 'chargebee' });
    wire.rewrite(`GET /api/v2/subscriptions/${subscriptionId}`, ({ subscription }) =>
      Object.assign(subscription, { status: 'transferred', active_id: moved.id }),
    );
    await act(standing, subscriptionId, 'cancel');
    expect(await standing.standing(account)).toMatchObject({ state: 'subscribed', until: null });
    expect(await list('subscriptions')).toMatchObject([
      { id: moved.id, status: 'active' },
      { status: 'expired' },
    ]);
  });
});

describe.each([
  ['stripe', 'paypal'],
  ['paypal', 'chargebee'],
  ['chargebee', 'stripe'],
])('an account that is live at %s', (provider, other) => {
  it(`is refused a checkout at ${other}`, async () => {
    await subscribe(standing, account, { provider });
    wire.reset();
    expect(await outcome(checkout(other))).toBe('409 subscription_exists');
    expect(wire.sent(({ provider: to, line }) => to === other && line.startsWith('POST'))).toEqual([]);
  });
});

it.each(['paypal', 'chargebee'])(
  'stores both subscriptions and says so when an old %s link is paid',
  async (provider) => {
    const old = await ok(checkout(provider));
    const first = await subscribe(standing, account, { provider: 'stripe' });
    const second = await finishCheckout(standing, old.checkoutId);

    const live = (await list('subscriptions')).filter(
      (subscription: any) => subscription.status === 'active',
    );
    expect(live.map(({ id }: any) => id).sort()).toEqual(
      [first.subscriptionId, second.subscriptionId].sort(),
    );
    const alerts = (await standing.alerts()).filter(({ message }) => message.includes(second.subscriptionId));
    expect(alerts).toMatchObject([{ kind: 'two_live_subscriptions' }]);
  },
);
