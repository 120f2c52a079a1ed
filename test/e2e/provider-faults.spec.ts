import { ok, outcome } from '../support/http';
import { act, priceId, PROVIDERS, subscribe } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';
import { startWire, type Wire, type WireReply, type WireRequest } from '../support/wire';

const PAGE = '<html><body>Back soon</body></html>';

let wire: Wire;
let standing: Standing;

beforeAll(async () => {
  wire = await startWire();
  standing = await startStanding({ env: wire.env });
});
afterEach(() => wire.reset());

const FAULTS: Record<string, (match: string) => unknown> = {
  'a 404': answers({ status: 404, body: {} }),
  'a 401': answers({ status: 401, body: {} }),
  'a 429': answers({ status: 429, body: {}, headers: { 'retry-after': '0' } }),
  'a 500': answers({ status: 500, body: {} }),
  'a cut connection': answers(null),
  'an HTML error page': answers({ status: 502, body: PAGE }),
  'an HTML page with a 200': answers({ status: 200, body: PAGE }),
  'an empty page': answers({ status: 200, body: '' }),
  'an unknown status': (match) =>
    wire.rewrite(match, (body) => ((body.subscription ?? body).status = 'frozen')),
};

function answers(reply: WireReply | null) {
  return (match: string) => wire.answer(match, reply);
}

const alertsAbout = async (text: string, kind: string) =>
  (await standing.alerts()).filter((alert) => alert.kind === kind && alert.message.includes(text));

describe.each(PROVIDERS)('%s', (provider) => {
  const isRead = (request: WireRequest) => request.provider === provider && !request.line.includes('verify');

  it('keeps the last good facts through every fault, raises one alert when it lasts, and catches up after', async () => {
    const victims = [];
    for (const [fault, begin] of Object.entries(FAULTS)) {
      const account = await standing.createAccount();
      const { subscriptionId } = await subscribe(standing, account, { provider });
      victims.push({ fault, begin, account, subscriptionId, before: await standing.standing(account) });
    }
    for (const { begin, subscriptionId } of victims) {
      begin(`/subscriptions/${subscriptionId}`);
      await act(standing, subscriptionId, 'cancel');
    }
    for (let round = 0; round < 10; round++) await standing.advance(0.5);

    for (const { fault, account, subscriptionId, before } of victims) {
      expect(wire.sent(`/subscriptions/${subscriptionId}`).length).toBeGreaterThan(5);
      expect([fault, await standing.standing(account)]).toEqual([fault, before]);
    }
    expect(await alertsAbout(provider, 'webhook_failed')).toHaveLength(1);
    expect(await alertsAbout(victims.at(-1)!.subscriptionId, 'unreadable_subscription')).toHaveLength(1);

    wire.reset();
    await ok(standing.admin.post('/admin/api/webhook-events/replay'));
    await standing.settle();
    for (const { fault, account } of victims) {
      expect([fault, (await standing.standing(account)).notices]).toEqual([fault, ['cancellation_pending']]);
    }
  });

  it('serves an unknown price on the last plan, and raises one alert', async () => {
    const account = await standing.createAccount();
    const { subscriptionId } = await subscribe(standing, account, { provider, plan: 'growth' });
    const unknown = priceId(provider, 'legacy');
    await act(standing, subscriptionId, 'change_price', { priceId: unknown });
    await act(standing, subscriptionId, 'cancel');
    expect(await standing.standing(account)).toMatchObject({ state: 'subscribed', plan: 'growth' });
    expect(await alertsAbout(unknown, 'unknown_price')).toHaveLength(1);
  });

  it.each([
    ['wrong credentials', { status: 401, body: {} }, '502 provider_error'],
    ['an outage', { status: 503, body: PAGE }, '503 provider_unavailable'],
  ])(
    'answers a checkout or a command clearly under %s, and changes nothing',
    async (_what, reply, refusal) => {
      const [buyer, payer] = [await standing.createAccount(), await standing.createAccount()];
      await subscribe(standing, payer, { provider });
      const before = await standing.standing(payer);
      wire.answer(isRead, reply);
      expect(
        await outcome(standing.api.post(`/v1/accounts/${buyer}/checkout`, { plan: 'starter', provider })),
      ).toBe(refusal);
      expect(await outcome(standing.api.post(`/v1/accounts/${payer}/subscription/cancel`, {}))).toBe(refusal);
      expect(await standing.standing(payer)).toEqual(before);

      wire.reset();
      await subscribe(standing, buyer, { provider });
      expect(await standing.state(buyer)).toBe('subscribed');
    },
  );
});
