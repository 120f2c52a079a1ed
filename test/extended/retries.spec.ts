import { ok } from '../support/http';
import { kindsOf, mailbox, mailLog, ownerOf } from '../support/mail';
import { eventOf } from '../support/queues';
import { act, configure, deliver, failRenewal, PROVIDERS, subscribe, webhooksOf } from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';

const MINUTE = 1 / 1440;
const DOWN = { status: 503, body: {} };

let wire: Wire;
let standing: Standing;
let serial = 0;

// With routine reads a year apart, only a webhook's own retry can apply it.
beforeAll(async () => {
  wire = await startWire();
  standing = await startStanding({ env: wire.env, config: { reconciliation: { intervalHours: 8760 } } });
  await configure(standing, { webhooks: 'drop' });
});
afterEach(() => wire.reset());

describe.each(PROVIDERS)('at %s', (provider) => {
  const isRead = ({ line, provider: to }) => to === provider && line.startsWith('GET');
  const status = async (eventId: string) => (await eventOf(standing, eventId)).status;

  async function subscriber() {
    const id = await standing.createAccount();
    const subscription = await subscribe(standing, id, { provider });
    const { body } = (await webhooksOf(standing, subscription.subscriptionId)).findLast(({ type }) =>
      /subscription/i.test(type),
    );
    /** Delivers an event about the subscription, a new one unless it is named, and gives its id. */
    async function announce(eventId = `evt_retry_${++serial}`) {
      await ok(deliver(standing, provider, { ...JSON.parse(body), id: eventId }));
      await standing.settle();
      return eventId;
    }
    return { id, announce, ...subscription };
  }

  it('twelve events in a short outage do not lengthen the wait, and none is given up', async () => {
    const { announce } = await subscriber();
    const recover = wire.answer(isRead, DOWN);
    const events: string[] = [];
    for (let count = 0; count < 12; count++) events.push(await announce());
    expect(await status(events[0])).toBe('pending');
    recover();
    await standing.advance(MINUTE);
    expect(await Promise.all(events.map(status))).toEqual(events.map(() => 'applied'));
  });

  it('after a long outage a read waits five minutes at most, and less once another has succeeded', async () => {
    const [waiting, other] = [await subscriber(), await subscriber()];
    for (const woken of [false, true]) {
      const recover = wire.answer(isRead, DOWN);
      const event = await waiting.announce();
      for (let step = 0; step < 5; step++) await standing.advance(25 * MINUTE);
      recover();
      if (woken) await other.announce();
      await standing.advance(MINUTE);
      expect(await status(event)).toBe(woken ? 'applied' : 'pending');
      await standing.advance(4 * MINUTE);
      expect(await status(event)).toBe('applied');
    }
  });

  it('an event that was given up is read again when the provider sends it again', async () => {
    const { announce } = await subscriber();
    const recover = wire.answer(isRead, DOWN);
    const event = await announce();
    for (let retry = 0; retry < 9; retry++) await standing.advance(0.1);
    expect(await status(event)).toBe('failed');
    recover();
    await announce(event);
    expect(await status(event)).toBe('applied');
  });

  /** The service is down for these days, and so hears nothing. */
  async function downUntil(instant: number) {
    const queue = `/admin/queues/api/queues/standing.reconciliation.${provider}`;
    // The scheduled read is late, as it is behind the backlog of a restart.
    await ok(standing.admin.put(`${queue}/pause`));
    await standing.moveTo(instant);
    await ok(standing.admin.put(`${queue}/resume`));
  }
  const mailSince = async (id: string, seen: number) =>
    kindsOf(await mailbox(standing, ownerOf(id))).slice(seen);

  it('a customer who mended things during downtime is told neither of a lapse nor of its end', async () => {
    const { id, subscriptionId, renewsAt, announce } = await subscriber();
    // PayPal cannot undo a cancellation.
    if (provider === 'paypal') await failRenewal(standing, subscriptionId);
    else await act(standing, subscriptionId, 'cancel');
    await announce();
    const seen = (await mailSince(id, 0)).length;
    await act(standing, subscriptionId, provider === 'paypal' ? 'fix_card' : 'reactivate');
    const back = renewsAt + (provider === 'paypal' ? 40 : 25) * DAY;
    expect((await standing.standing(id, back)).state).toBe('archived');
    await downUntil(back);
    expect([await mailSince(id, seen), await standing.state(id)]).toEqual([[], 'subscribed']);
  });

  it('a customer who paid during downtime is not told that the trial has ended', async () => {
    const id = await standing.createAccount();
    const { checkoutId } = await ok(
      standing.api.post(`/v1/accounts/${id}/checkout`, { plan: 'starter', provider }),
    );
    await ok(standing.admin.post(`/sandbox/simulator/checkouts/${checkoutId}`, { outcome: 'pay' }));
    await standing.settle();
    await downUntil((await standing.now()) + 22 * DAY);
    expect(await mailSince(id, 0)).toEqual(['welcome', 'subscribed']);
  });

  it('the mail about a real lapse waits for the provider, but a day at most', async () => {
    const { id, subscriptionId, renewsAt, announce } = await subscriber();
    await act(standing, subscriptionId, 'cancel');
    await announce();
    wire.answer(isRead, DOWN);
    await standing.moveTo(renewsAt + 2 * DAY);
    expect((await mailLog(standing, id)).at(-1)).toMatchObject({
      kind: 'read_only',
      status: 'pending',
      lastError: expect.stringContaining('503'),
    });
    await standing.advance(1.01);
    expect((await mailLog(standing, id)).at(-1)).toMatchObject({ kind: 'read_only', status: 'sent' });
  });
});
