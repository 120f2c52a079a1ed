import { randomUUID } from 'node:crypto';
import { Client, ok } from '../support/http';
import {
  act,
  atProvider,
  configure,
  failRenewal,
  finishCheckout,
  priceId,
  resetSimulator,
  sellInDashboard,
  signatureOf,
  toRenewal,
  webhooksOf,
} from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';
import { CREDENTIALS, startWire } from '../support/wire';

let standing: Standing;
let simulator: Client;
let stripe: Client;
let paypal: Client;
let chargebee: Client;

const form = (fields: Record<string, string>) => new URLSearchParams(fields).toString();
const basic = (user: string, password = '') => ({ authorization: `Basic ${btoa(`${user}:${password}`)}` });
const paypalToken = (secret: string) =>
  simulator
    .with(basic(CREDENTIALS.PAYPAL_CLIENT_ID, secret))
    .post('/v1/oauth2/token', 'grant_type=client_credentials');

beforeAll(async () => {
  const wire = await startWire();
  standing = await startStanding({ env: wire.env });
  simulator = new Client(wire.simulatorUrl, { 'content-type': 'application/x-www-form-urlencoded' });
  stripe = simulator.bearer(CREDENTIALS.STRIPE_SECRET_KEY);
  chargebee = simulator.with(basic(CREDENTIALS.CHARGEBEE_API_KEY));
  paypal = new Client(wire.simulatorUrl).bearer(
    (await ok(paypalToken(CREDENTIALS.PAYPAL_CLIENT_SECRET))).access_token,
  );
});
afterEach(() => resetSimulator(standing));

test("wrong credentials get each provider's own 401", async () => {
  expect(await simulator.bearer('sk_test_other').get('/v1/customers')).toMatchObject({
    status: 401,
    body: { error: { type: 'invalid_request_error' } },
  });
  expect(await paypalToken('other')).toMatchObject({ status: 401, body: { error: 'invalid_client' } });
  expect((await paypal.bearer('A21AA9999999999999.other').get('/v1/billing/subscriptions')).status).toBe(401);
  expect(await simulator.with(basic('other')).get('/api/v2/customers')).toMatchObject({
    status: 401,
    body: { api_error_code: 'api_authentication_failed' },
  });
});

test("an unknown id and bad input get each provider's own error", async () => {
  expect(await stripe.get('/v1/subscriptions/sub_none')).toMatchObject({
    status: 404,
    body: { error: { code: 'resource_missing' } },
  });
  expect(await stripe.get('/v1/subscriptions?limit=101')).toMatchObject({
    status: 400,
    body: { error: { param: 'limit' } },
  });
  expect(await stripe.post('/v1/customers', form({ name: 'a\0b' }))).toMatchObject({ status: 400 });
  expect(await paypal.get('/v1/billing/subscriptions/I-NONE')).toMatchObject({
    status: 404,
    body: { details: [{ issue: 'INVALID_RESOURCE_ID' }] },
  });
  expect(await paypal.post('/v1/billing/subscriptions', '{')).toMatchObject({
    status: 400,
    body: { name: 'INVALID_REQUEST' },
  });
  expect(await chargebee.get('/api/v2/subscriptions/none')).toMatchObject({
    status: 404,
    body: { api_error_code: 'resource_not_found' },
  });
});

test('each provider pages through every subscription once, in its own way', async () => {
  const sell = async (provider: string) => {
    const sold = await Promise.all([1, 2, 3, 4, 5].map(() => sellInDashboard(standing, { provider })));
    return sold.map(({ id }) => id).sort();
  };
  const walks: Record<string, (cursor: string) => Promise<[string[], string | undefined]>> = {
    async stripe(cursor) {
      const { data, has_more } = await ok(stripe.get(`/v1/subscriptions?status=all&limit=2${cursor}`));
      return [data.map(({ id }: any) => id), has_more ? `&starting_after=${data.at(-1).id}` : undefined];
    },
    async paypal(cursor) {
      const { subscriptions, links } = await ok(
        paypal.get(`/v1/billing/subscriptions${cursor || '?page_size=2'}`),
      );
      const next = links.find(({ rel }: any) => rel === 'next');
      return [subscriptions.map(({ id }: any) => id), next && new URL(next.href).search];
    },
    async chargebee(cursor) {
      const { list, next_offset } = await ok(chargebee.get(`/api/v2/subscriptions?limit=2${cursor}`));
      return [list.map(({ subscription }: any) => subscription.id), next_offset && `&offset=${next_offset}`];
    },
  };
  for (const [provider, walk] of Object.entries(walks)) {
    const sold = await sell(provider);
    const seen: string[] = [];
    for (let cursor: string | undefined = ''; cursor !== undefined;) {
      const [ids, next] = await walk(cursor);
      expect(ids.length).toBeLessThanOrEqual(2);
      seen.push(...ids);
      cursor = next;
    }
    expect(seen.filter((id) => sold.includes(id)).sort()).toEqual(sold);
  }
});

describe('Stripe', () => {
  const read = (id: string) => ok(stripe.get(`/v1/subscriptions/${id}?expand[]=latest_invoice`));

  test('an idempotency key makes one customer, and refuses other parameters', async () => {
    const keyed = stripe.with({ 'idempotency-key': randomUUID() });
    const email = `${randomUUID()}@example.com`;
    const racing = await Promise.all([1, 2, 3, 4].map(() => keyed.post('/v1/customers', form({ email }))));
    const { data } = await ok(stripe.get(`/v1/customers?email=${email}`));
    expect(data).toHaveLength(1);
    for (const { body } of racing)
      expect([data[0].id, 'idempotency_key_in_use']).toContain(body.id ?? body.error.code);
    expect((await keyed.post('/v1/customers', form({ email }))).headers.get('idempotent-replayed')).toBe(
      'true',
    );
    expect(await keyed.post('/v1/customers', form({ name: 'Other' }))).toMatchObject({
      status: 400,
      body: { error: { type: 'idempotency_error' } },
    });
  });

  test('a checkout that has been expired cannot be paid or expired again', async () => {
    const order = form({ mode: 'subscription', 'line_items[0][price]': priceId('stripe') });
    const { id } = await ok(stripe.post('/v1/checkout/sessions', order));
    expect(await ok(stripe.post(`/v1/checkout/sessions/${id}/expire`))).toMatchObject({
      status: 'expired',
      url: null,
    });
    expect((await stripe.post(`/v1/checkout/sessions/${id}/expire`)).status).toBe(400);
    await expect(finishCheckout(standing, id)).rejects.toThrow('409');
  });

  test('a first payment that the bank never approves expires after 23 hours', async () => {
    const order = form({ mode: 'subscription', 'line_items[0][price]': priceId('stripe') });
    const { id } = await ok(stripe.post('/v1/checkout/sessions', order));
    const { subscriptionId } = await finishCheckout(standing, id, 'await_approval');
    expect(await ok(stripe.get(`/v1/checkout/sessions/${id}`))).toMatchObject({
      status: 'complete',
      payment_status: 'unpaid',
    });
    expect((await read(subscriptionId)).status).toBe('incomplete');
    await standing.advance(1);
    const expired = await read(subscriptionId);
    expect(expired).toMatchObject({
      status: 'incomplete_expired',
      ended_at: expired.created + 23 * 3600,
      latest_invoice: { status: 'void' },
    });
  });

  test.each(['unpaid', 'canceled', 'past_due'] as const)(
    'retries that are set to end in %s do so after 14 days',
    async (afterRetries) => {
      await configure(standing, { afterRetries });
      const { id } = await sellInDashboard(standing, { provider: 'stripe' });
      const failedAt = await failRenewal(standing, id);
      await standing.moveTo(failedAt + 13.9 * DAY);
      expect(await read(id)).toMatchObject({
        status: 'past_due',
        items: { data: [{ current_period_start: failedAt / 1000 }] },
        latest_invoice: { attempt_count: 3, next_payment_attempt: (failedAt + 14 * DAY) / 1000 },
      });
      await standing.moveTo(failedAt + 14 * DAY);
      expect(await read(id)).toMatchObject({
        status: afterRetries,
        latest_invoice: { status: 'open', next_payment_attempt: null },
      });
    },
  );

  test('an end set in the portal is a date, which turning off cancel_at_period_end leaves in place', async () => {
    const { id, periodEnd } = await sellInDashboard(standing, { provider: 'stripe' });
    await act(standing, id, 'cancel');
    const update = (fields: Record<string, string>) =>
      ok(stripe.post(`/v1/subscriptions/${id}`, form(fields)));
    expect(await update({ cancel_at_period_end: 'false' })).toMatchObject({
      status: 'active',
      cancel_at: Date.parse(periodEnd) / 1000,
      cancel_at_period_end: false,
    });
    expect((await update({ cancel_at: '' })).cancel_at).toBeNull();
  });

  test('paused collection keeps the status and voids the renewal', async () => {
    const { id } = await sellInDashboard(standing, { provider: 'stripe' });
    await act(standing, id, 'pause');
    await toRenewal(standing, id);
    expect(await read(id)).toMatchObject({
      status: 'active',
      pause_collection: { behavior: 'void' },
      latest_invoice: { status: 'void' },
    });
  });

  test('an upgrade that the card does not pay waits, and applies once it is paid', async () => {
    const { id } = await sellInDashboard(standing, { provider: 'stripe' });
    await act(standing, id, 'break_card');
    const change = form({
      'items[0][id]': (await read(id)).items.data[0].id,
      'items[0][price]': 'price_growth_month',
      proration_behavior: 'always_invoice',
      payment_behavior: 'pending_if_incomplete',
    });
    expect(await ok(stripe.post(`/v1/subscriptions/${id}`, change))).toMatchObject({
      status: 'active',
      pending_update: {},
      items: { data: [{ price: { id: 'price_starter_month' } }] },
    });
    await act(standing, id, 'fix_card');
    expect(await read(id)).toMatchObject({
      pending_update: null,
      items: { data: [{ price: { id: 'price_growth_month' } }] },
      latest_invoice: { amount_paid: 3000 },
    });
  });
});

describe('PayPal', () => {
  const PATH = '/v1/billing/subscriptions';
  const read = (id: string) => ok(paypal.get(`${PATH}/${id}?fields=last_failed_payment`));

  test('a repeated request id gives the first subscription, which is forgotten if nobody approves it', async () => {
    const create = () =>
      ok(paypal.with({ 'paypal-request-id': 'once' }).post(PATH, { plan_id: priceId('paypal') }));
    const { id } = await create();
    expect(await create()).toMatchObject({ id, status: 'APPROVAL_PENDING' });
    expect(await paypal.post(`${PATH}/${id}/cancel`, { reason: 'No' })).toMatchObject({
      status: 422,
      body: { details: [{ issue: 'SUBSCRIPTION_STATUS_INVALID' }] },
    });
    await standing.advance(3 / 24);
    expect((await paypal.get(`${PATH}/${id}`)).status).toBe(404);
  });

  test('a quiet failure shows only as a billing date in the past, until the tenth day', async () => {
    await configure(standing, { quietFailures: true });
    const { id } = await sellInDashboard(standing, { provider: 'paypal' });
    const failedAt = await failRenewal(standing, id);
    await standing.advance(9);
    const { status, billing_info: billing } = await read(id);
    expect([status, billing.failed_payments_count, billing.last_failed_payment]).toEqual([
      'ACTIVE',
      0,
      undefined,
    ]);
    expect(billing.next_billing_time).toBe(`${new Date(failedAt).toISOString().slice(0, 10)}T10:00:00Z`);
    await standing.advance(1);
    expect(await read(id)).toMatchObject({
      status: 'SUSPENDED',
      billing_info: { failed_payments_count: 1, outstanding_balance: { value: '19.0' } },
    });
    expect((await paypal.post(`${PATH}/${id}/activate`, { reason: 'Try' })).body.details[0].issue).toBe(
      'SUBSCRIPTION_CANNOT_BE_ACTIVATED',
    );
  });

  test('a cancellation is immediate and drops the billing date', async () => {
    const { id } = await sellInDashboard(standing, { provider: 'paypal' });
    expect((await paypal.post(`${PATH}/${id}/cancel`, { reason: 'Done' })).status).toBe(204);
    const { status, billing_info } = await read(id);
    expect([status, billing_info.next_billing_time]).toEqual(['CANCELLED', undefined]);
    expect((await paypal.post(`${PATH}/${id}/cancel`, { reason: 'Done' })).status).toBe(422);
  });

  test('only the very bytes that were signed, for our own webhook, pass verification', async () => {
    const { id } = await sellInDashboard(standing, { provider: 'paypal' });
    const [{ body }] = await webhooksOf(standing, id);
    const headers = Object.entries(await signatureOf(standing, 'paypal', body));
    const fields = Object.fromEntries(
      headers.map(([name, value]) => [name.replace('paypal-', '').replace('-', '_'), value]),
    );
    const verdict = async (event: string, webhook_id = CREDENTIALS.PAYPAL_WEBHOOK_ID) => {
      const request = `{"webhook_event":${event},${JSON.stringify({ ...fields, webhook_id }).slice(1)}`;
      return (await ok(paypal.post('/v1/notifications/verify-webhook-signature', request)))
        .verification_status;
    };
    expect(await verdict(body)).toBe('SUCCESS');
    expect(await verdict(JSON.stringify(JSON.parse(body)))).toBe('FAILURE');
    expect(await verdict(body, 'ANOTHER')).toBe('FAILURE');
  });
});

describe('Chargebee', () => {
  const read = async (id: string) => (await ok(chargebee.get(`/api/v2/subscriptions/${id}`))).subscription;

  test('an idempotency key is kept for 30 minutes only', async () => {
    const create = () =>
      chargebee.with({ 'chargebee-idempotency-key': 'once' }).post('/api/v2/customers', 'id=own-id');
    await ok(create());
    expect((await create()).headers.get('chargebee-idempotency-replayed')).toBe('true');
    await standing.advance(0.5 / 24);
    expect(await create()).toMatchObject({ status: 400, body: { api_error_code: 'duplicate_entry' } });
  });

  test('debt shows beside an active status, a write-off reads as paid, and the same id can return', async () => {
    const { id } = await sellInDashboard(standing, { provider: 'chargebee' });
    const failedAt = await failRenewal(standing, id);
    expect(await read(id)).toMatchObject({
      status: 'active',
      due_invoices_count: 1,
      due_since: failedAt / 1000,
    });
    await standing.advance(15);
    expect(await read(id)).toMatchObject({
      status: 'cancelled',
      cancel_reason: 'not_paid',
      cancelled_at: (failedAt + 14 * DAY) / 1000,
    });
    await act(standing, id, 'write_off');
    const { list } = await ok(chargebee.get(`/api/v2/invoices?subscription_id[is]=${id}`));
    expect(list[0].invoice).toMatchObject({ status: 'paid', amount_paid: 0, write_off_amount: 1900 });
    await standing.advance(30);
    await act(standing, id, 'fix_card');
    expect(await read(id)).toMatchObject({ status: 'active', due_invoices_count: 0 });
    expect((await atProvider(standing, id)).invoices.map(({ status }: any) => status)).toEqual([
      'paid',
      'written_off',
      'paid',
    ]);
  });

  test('a cancelled trial keeps its status, and ends without a charge', async () => {
    const { id, periodEnd } = await sellInDashboard(standing, { provider: 'chargebee', trialDays: 7 });
    await act(standing, id, 'cancel');
    expect(await read(id)).toMatchObject({ status: 'in_trial', cancelled_at: Date.parse(periodEnd) / 1000 });
    await standing.advance(8);
    expect(await atProvider(standing, id)).toMatchObject({ providerStatus: 'cancelled', invoices: [] });
  });
});
