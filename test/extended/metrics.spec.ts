import { ok, outcome } from '../support/http';
import { scrape } from '../support/metrics';
import { eventually, freePort } from '../support/net';
import { act, configure, deliver, subscribe } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';

const TOKEN = 'a-metrics-token-of-32-characters-or-more';
let wire: Wire;
let standing: Standing;
const read = () => scrape(standing.anonymous.bearer(TOKEN));

// With no worker, work waits until a test settles it.
beforeAll(async () => {
  wire = await startWire();
  const mail = { SMTP_URL: `smtp://127.0.0.1:${await freePort()}`, MAIL_FROM: 'billing@example.com' };
  standing = await startStanding({
    role: 'api',
    env: { ...wire.env, ...mail, STANDING_METRICS_TOKEN: TOKEN },
  });
  await configure(standing, { webhooks: 'drop' });
});

it('metrics are for the admin key and the scrape token, which opens nothing else', async () => {
  const { anonymous, api, admin } = standing;
  const member = await standing.member(await standing.createAccount());
  const callers = [anonymous, anonymous.bearer(`${TOKEN}x`), api, member, admin, anonymous.bearer(TOKEN)];
  expect(await Promise.all(callers.map((caller) => outcome(caller.get('/metrics'))))).toEqual([
    '401 unauthorized',
    '401 unauthorized',
    '403 forbidden',
    '403 forbidden',
    '200',
    '200',
  ]);
  expect(await outcome(anonymous.bearer(TOKEN).get('/admin/api/accounts'))).toBe('401 unauthorized');
  expect(await read()).toMatchObject({
    standing_database_up: 1,
    process_resident_memory_bytes: expect.any(Number),
  });
});

it('a webhook shows as lag and an overdue job while it waits, and as failed once it is out of retries', async () => {
  const { subscriptionId, customerId } = await subscribe(standing, await standing.createAccount());
  const data = { object: { id: subscriptionId, customer: customerId } };
  await ok(deliver(standing, 'stripe', { id: 'evt_1', type: 'customer.subscription.updated', data }));
  await ok(standing.admin.post('/sandbox/clock', { advanceSeconds: 600, settle: false }));
  const waiting = await read();
  expect(waiting['standing_webhook_backlog{provider="stripe",status="pending"}']).toBe(1);
  expect(waiting['standing_webhook_lag_seconds{provider="stripe"}']).toBeGreaterThanOrEqual(600);
  expect(waiting['standing_job_overdue_seconds{kind="inbox.stripe"}']).toBeGreaterThanOrEqual(600);
  expect(waiting['standing_webhook_lag_seconds{provider="paypal"}']).toBe(0);
  expect(waiting['standing_job_overdue_seconds{kind="inbox.prune"}']).toBe(0);

  const recover = wire.answer(`GET /v1/subscriptions/${subscriptionId}`, { status: 500, body: {} });
  await eventually(async () => {
    await standing.advance(0.25);
    expect(await read()).toMatchObject({
      'standing_webhook_backlog{provider="stripe",status="pending"}': 0,
      'standing_webhook_backlog{provider="stripe",status="failed"}': 1,
      'standing_webhook_lag_seconds{provider="stripe"}': 0,
      'standing_alerts_open{kind="webhook_failed"}': 1,
    });
  });
  recover();
  expect((await read())['standing_provider_requests_total{provider="stripe",status="5xx"}']).toBe(
    wire.sent(`GET /v1/subscriptions/${subscriptionId}`).length - 1,
  );
});

it('mail that cannot be sent shows as a backlog with an age', async () => {
  await standing.createAccount({ verified: false });
  await standing.advance(1 / 24);
  const [{ count }] = await standing.sql(`SELECT count(*)::int FROM mails WHERE status = 'pending'`);
  const metrics = await read();
  expect(metrics['standing_mail_backlog{status="pending"}']).toBe(count);
  expect(metrics.standing_mail_lag_seconds).toBeGreaterThanOrEqual(3600);
});

it('a change that no webhook told of counts as drift', async () => {
  const { subscriptionId } = await subscribe(standing, await standing.createAccount());
  await act(standing, subscriptionId, 'cancel', { atOnce: true });
  await ok(standing.admin.post('/admin/api/reconcile'));
  await standing.settle();
  expect((await read())['standing_drift_repairs_total{provider="stripe"}']).toBe(1);
});

it('refusals count by their code, and nothing from a request becomes a label', async () => {
  const id = await standing.createAccount({ verified: false });
  await standing.api.post(`/v1/accounts/${id}/tokens`, { memberId: 'm', role: 'admin' });
  for (const path of ['/webhooks/stripe', `/webhooks/${id}`, `/${id}`])
    await standing.anonymous.post(path, {});
  const metrics = await read();
  expect(metrics).toMatchObject({
    'standing_refusals_total{code="pending_verification"}': 1,
    'standing_refusals_total{code="not_authentic"}': 1,
  });
  expect(Object.keys(metrics).join()).not.toContain(id);
});
