import { ok, outcome } from '../support/http';
import { eventually } from '../support/net';
import {
  act,
  atProvider,
  configure,
  PROVIDERS,
  resetSimulator,
  sellInDashboard,
  subscribe,
  truth,
  webhooksOf,
} from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';

let standing: Standing;

beforeAll(async () => {
  standing = await startStanding({ env: { STANDING_SAMPLE_DATA: 'true' } });
  await standing.settle();
});
afterEach(() => resetSimulator(standing));

describe('the sample accounts', () => {
  test.each([
    ['sample-unverified', 'pending_verification', []],
    ['sample-trial', 'trial_active', []],
    ['sample-trial-ending', 'trial_active', []],
    ['sample-trial-extended', 'trial_active', []],
    ['sample-trial-grace', 'trial_grace', []],
    ['sample-archived', 'archived', []],
    ['sample-complimentary', 'complimentary', []],
    ['sample-subscribed', 'subscribed', []],
    ['sample-paypal', 'subscribed', []],
    ['sample-chargebee', 'subscribed', []],
    ['sample-past-due', 'subscribed', ['payment_failed']],
    ['sample-cancelling', 'subscribed', ['cancellation_pending']],
    ['sample-paused', 'subscribed', ['paused']],
    ['sample-past-due-grace', 'past_due_grace', ['payment_failed']],
    ['sample-deleted', 'deleted', []],
  ])('%s is %s', async (id, state, notices) => {
    expect(await standing.standing(id)).toMatchObject({ state, notices });
  });

  test('have a past, and raise no alert', async () => {
    const now = await standing.now();
    const past = await Promise.all(
      [50, 30, 5].map((days) => standing.standing('sample-past-due-grace', now - days * DAY)),
    );
    expect(past.map(({ state, notices }) => [state, ...notices])).toEqual([
      ['trial_active'],
      ['subscribed'],
      ['subscribed', 'payment_failed'],
    ]);
    expect((await ok(standing.api.get('/v1/accounts/sample-subscribed/invoices'))).data).toHaveLength(4);
    expect(await standing.alerts()).toEqual([]);
  });
});

describe('the clock', () => {
  const move = (body: object) => outcome(standing.admin.post('/sandbox/clock', body));

  test('takes the admin key, as the control API does', async () => {
    expect(await outcome(standing.anonymous.post('/sandbox/clock', { advanceSeconds: 1 }))).toMatch(/^401/);
    expect(await outcome(standing.api.put('/sandbox/simulator/settings', {}))).toMatch(/^403/);
  });

  test.each([
    {},
    { to: '2020-01-01' },
    { to: '9999-01-01' },
    { advanceSeconds: -1 },
    { advanceSeconds: 1e300 },
    { to: '2090-01-01', advanceSeconds: 1 },
    { days: 1 },
  ])('refuses %j', async (body) => {
    expect(await move(body)).toBe('400 invalid_request');
  });

  test('adds up moves that come at once', async () => {
    const before = await standing.now();
    await Promise.all([1, 1, 1].map((days) => standing.advance(days)));
    expect(Math.floor(((await standing.now()) - before) / DAY)).toBe(3);
  });

  test('dates each renewal of one long jump at its own instant, and keeps the day of the month', async () => {
    const year = new Date(await standing.now()).getUTCFullYear() + 1;
    await standing.moveTo(`${year}-03-31T08:00:00Z`);
    const { id } = await sellInDashboard(standing, { provider: 'stripe' });
    await ok(standing.admin.post('/sandbox/clock', { to: `${year}-07-15`, settle: false }));
    const { invoices } = await atProvider(standing, id);
    expect(invoices.map(({ createdAt }: any) => createdAt.slice(5, 13))).toEqual([
      '03-31T08',
      '04-30T08',
      '05-31T08',
      '06-30T08',
    ]);
    await standing.settle();
    const paid = (await webhooksOf(standing, id)).filter(({ type }) => type === 'invoice.paid');
    expect(paid.map(({ body }) => JSON.parse(body).data.object.id)).toEqual(
      invoices.map(({ id }: any) => id),
    );
  });
});

describe.each(PROVIDERS)('at %s', (provider) => {
  const order = async (id: string) =>
    ok(standing.api.post(`/v1/accounts/${id}/checkout`, { plan: 'growth', provider }));
  const press = (url: string, fields: Record<string, string>) =>
    standing.anonymous
      .with({ 'content-type': 'application/x-www-form-urlencoded' })
      .post(url, new URLSearchParams(fields).toString());

  test('the checkout page declines, then pays once, and webhooks alone subscribe the account', async () => {
    const id = await standing.createAccount({ name: '<b>Bold</b> & Co' });
    const { url, checkoutId } = await order(id);
    const page = await ok(standing.anonymous.get(url));
    expect(page).toMatch(/Sandbox.*\$49\.00/s);
    expect(page).not.toContain('<b>');
    expect(await press(url, { outcome: 'decline' })).toMatchObject({
      status: 402,
      body: expect.stringContaining('declined'),
    });
    const presses = await Promise.all([1, 2].map(() => press(url, { outcome: 'pay' })));
    expect(presses.map(({ status }) => status).sort()).toEqual([303, 409]);
    expect(presses.map(({ headers }) => headers.get('location')).join()).toContain(checkoutId);
    await standing.settle();
    expect(await standing.standing(id)).toMatchObject({ state: 'subscribed', plan: 'growth' });
    const { subscriptions } = await truth(standing, id);
    expect(subscriptions).toHaveLength(1);
    expect(new Set((await webhooksOf(standing, subscriptions[0].id)).map(({ status }) => status))).toEqual(
      new Set(['delivered']),
    );
  });

  test('a payment that waits for the bank gives nothing until it is approved', async () => {
    const id = await standing.createAccount();
    const { subscriptionId } = await subscribe(standing, id, { provider, outcome: 'await_approval' });
    expect(await standing.standing(id)).toMatchObject({
      state: 'trial_active',
      notices: ['payment_pending'],
    });
    await act(standing, subscriptionId, 'approve');
    expect(await standing.state(id)).toBe('subscribed');
  });

  test("the portal cancels its own customer's subscription and no other", async () => {
    const [id, other] = [await standing.createAccount(), await standing.createAccount()];
    const own = await subscribe(standing, id, { provider });
    const foreign = await subscribe(standing, other, { provider });
    const { url } = await ok(standing.api.post(`/v1/accounts/${id}/portal`));
    expect((await press(url, { action: 'cancel', subscriptionId: foreign.subscriptionId })).status).toBe(404);
    expect((await press(url, { action: 'refund', subscriptionId: own.subscriptionId })).status).toBe(409);
    expect((await press(url, { action: 'cancel', subscriptionId: own.subscriptionId })).status).toBe(303);
    await standing.settle();
    expect((await standing.standing(id)).notices).toEqual(['cancellation_pending']);
    expect((await standing.standing(other)).notices).toEqual([]);
  });
});

describe('webhooks', () => {
  const statuses = async (id: string) => [
    ...new Set((await webhooksOf(standing, id)).map(({ status }) => status)),
  ];

  test('that are dropped never come', async () => {
    const id = await standing.createAccount();
    await configure(standing, { webhooks: 'drop' });
    const { subscriptionId } = await subscribe(standing, id);
    await act(standing, subscriptionId, 'cancel', { atOnce: true });
    await configure(standing, { webhooks: 'deliver' });
    expect(await statuses(subscriptionId)).toEqual(['dropped']);
    expect(await standing.state(id)).toBe('subscribed');
  });

  test('that were held all come on release, in the order that the seed gives', async () => {
    const arrival = async (shuffleSeed: number | null) => {
      await configure(standing, { webhooks: 'hold' });
      const { subscriptionId } = await subscribe(standing, await standing.createAccount());
      for (const action of ['cancel', 'reactivate', 'pause', 'resume'] as const)
        await act(standing, subscriptionId, action);
      expect(await statuses(subscriptionId)).toEqual(['waiting']);
      await configure(standing, { webhooks: 'deliver', shuffleSeed, repeat: 2 });
      const made = (await webhooksOf(standing, subscriptionId)).map(({ id }) => id);
      const stored = await standing.sql(
        'SELECT event_id AS id FROM webhook_events WHERE event_id = ANY ($1) ORDER BY number',
        [made],
      );
      return stored.map(({ id }) => made.indexOf(id));
    };
    const [plain, shuffled] = [await arrival(null), await arrival(7)];
    expect(plain).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(shuffled).not.toEqual(plain);
    expect(shuffled.toSorted()).toEqual(plain);
    expect(await arrival(7)).toEqual(shuffled);
  });

  test('that are refused are sent again', async () => {
    await standing.sql('ALTER TABLE webhook_events ADD CONSTRAINT refuse CHECK (false) NOT VALID');
    const { id } = await sellInDashboard(standing, { provider: 'chargebee' });
    await standing.sql('ALTER TABLE webhook_events DROP CONSTRAINT refuse');
    expect(await statuses(id)).toEqual(['waiting']);
    await standing.advance(2 / 24 / 60);
    expect(await statuses(id)).toEqual(['delivered']);
  });
});

test('every process follows the clock, also after losing its connection, and a restart loses nothing', async () => {
  const id = await standing.createAccount();
  const { subscriptionId, renewsAt } = await subscribe(standing, id);
  const second = await standing.another({ role: 'api' });
  const timeAtSecond = async () =>
    Date.parse((await second.api.get(`/v1/accounts/${id}/standing`)).headers.get('standing-time') as string);
  await standing.sql(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query = 'LISTEN sandbox_clock'`,
  );
  await standing.moveTo(renewsAt - DAY);
  await eventually(async () => expect(await timeAtSecond()).toBeGreaterThanOrEqual(renewsAt - DAY));
  await second.stop();

  standing = await standing.restart();
  expect((await truth(standing, 'sample-subscribed')).subscriptions).toHaveLength(1);
  await standing.advance(1);
  expect((await atProvider(standing, subscriptionId)).invoices).toHaveLength(2);
  expect((await ok(standing.api.get(`/v1/accounts/${id}/invoices`))).data).toHaveLength(2);
});
