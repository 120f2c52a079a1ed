import { CHECKOUT, type ProviderStub, Raw } from '../support/provider-stub';
import { type Expectations, load, unix } from './payloads';

export function stripe(stub: ProviderStub): Expectations {
  const adapter = () => stub.adapter('stripe');

  async function reads(subscription: any, expected: object, invoices: any[] = []) {
    stub.serve({
      [`GET /v1/subscriptions/${subscription.id}`]: subscription,
      'GET /v1/invoices': { data: invoices },
    });
    expect(await adapter().readSubscription(subscription.id, null)).toMatchObject(expected);
  }

  /** Reads an invoice as the only one of a subscription in the given status. */
  const readsWith = (invoice: any, id: string, status: string, expected: object) =>
    reads({ id, customer: invoice.customer, status, current_period_end: 1, items: { data: [] } }, expected, [
      invoice,
    ]);

  async function lists(invoice: any, expected: object) {
    stub.serve({ 'GET /v1/invoices': { data: [invoice] } });
    expect(await adapter().listInvoices(invoice.customer)).toMatchObject([expected]);
  }

  function names(event: any, subscriptionId: string | null, customerId: string | null) {
    expect(adapter().readEvent(event)).toEqual({
      id: event.id,
      type: event.type,
      subscriptionId,
      customerId,
    });
  }

  return {
    'subscription.trialing.dahlia': [
      'a trial serves, and its invoice of zero is no payment',
      (payload) =>
        reads(payload, {
          status: 'trialing',
          priceIds: ['small-monthly'],
          lastPaidAt: null,
          renewsAt: unix(1776201677),
        }),
    ],
    'subscription.incomplete.dahlia': [
      'nothing has started or been paid, though the period runs a month ahead',
      (payload) =>
        reads(payload, {
          status: 'incomplete',
          started: false,
          paidThrough: null,
          overdueSince: null,
          paymentUrl: 'https://example.com/invoice',
        }),
    ],
    'subscription.active-cancel-scheduled.clover': [
      'it ends at cancel_at, not when that was asked for, and can be undone',
      (payload) =>
        reads(payload, { status: 'cancelled', endsAt: unix(1765391293), reversible: true, renewsAt: null }),
    ],
    'subscription.canceled-immediately.clover': [
      'it has ended, with paid time left over',
      (payload) =>
        reads(payload, {
          status: 'expired',
          started: true,
          endsAt: unix(1762799298),
          endedBy: 'request',
          paidThrough: unix(1765391293),
          reversible: false,
        }),
    ],
    'subscription.active-pause-collection.clover': [
      'paused collection is a voluntary pause that keeps the paid time',
      (payload) =>
        reads(payload, {
          status: 'paused',
          providerStatus: 'active',
          pause: 'voluntary',
          paidThrough: unix(1765391388),
        }),
    ],
    'subscription.past-due.pre-basil': [
      'it is overdue since the first attempt, and the advanced period is not paid',
      (payload) => reads(payload, { status: 'past_due', overdueSince: unix(1681408424), paidThrough: null }),
    ],
    'subscription.active-draft-renewal.pre-basil': [
      'a draft renewal is neither paid nor overdue',
      (payload) =>
        reads(payload, {
          status: 'active',
          overdueSince: null,
          paidThrough: null,
          renewsAt: unix(1711996323),
        }),
    ],
    'invoice.paid.clover': [
      'it pays until the end of its line',
      async (payload) => {
        const subscriptionId = 'sub_1SRzp3KXBGcbgpbZDcTsaVD4';
        await lists(payload, {
          subscriptionId,
          status: 'paid',
          amount: 1000,
          currency: 'usd',
          number: 'HGTLRX3E-0001',
        });
        await readsWith(payload, subscriptionId, 'active', {
          paidThrough: unix(1765391293),
          lastPaidAt: unix(1762799293),
        });
      },
    ],
    'invoice.open-renewal-failed.basil': [
      'it dates the unpaid episode by its first attempt, not its next',
      async (payload) => {
        await lists(payload, { subscriptionId: 'sub_1234', status: 'open', amount: 24900 });
        await readsWith(payload, 'sub_1234', 'past_due', {
          overdueSince: unix(1745437578),
          paidThrough: null,
        });
      },
    ],
    'checkout-session.open.dahlia': [
      'it is open, with a link and an expiry',
      async (payload) => {
        stub.serve({ '*': payload });
        expect(await adapter().openCheckout(CHECKOUT)).toEqual({
          id: payload.id,
          url: payload.url,
          expiresAt: unix(1774992137),
        });
        expect(await adapter().readCheckout(payload.id)).toEqual({ state: 'open', subscriptionId: null });
      },
    ],
    'portal-session.dahlia': [
      'it gives the link to the portal',
      async (payload) => {
        stub.serve({ 'POST /v1/billing_portal/sessions': payload });
        expect(await adapter().portalUrl(payload.customer, payload.return_url)).toBe(payload.url);
      },
    ],
    'error.card-declined.clover': [
      'a declined card is a refusal, not an outage',
      async (payload) => {
        stub.serve({ '*': new Raw(402, payload) });
        await expect(adapter().openCheckout(CHECKOUT)).rejects.toMatchObject({
          failure: 'refused',
          message: 'Stripe answered 402 (card_declined).',
        });
      },
    ],
    'event.checkout.session.completed.2022-11-15': [
      'it names the subscription that the checkout made',
      async (event) => {
        const subscriptionId = 'sub_1MhUT5E0b6fckueSYAo1LoiF';
        names(event, subscriptionId, 'cus_NSPHp4fOlXGw8P');
        stub.serve({ '*': event.data.object });
        expect(await adapter().readCheckout(event.data.object.id)).toEqual({
          state: 'completed',
          subscriptionId,
        });
      },
    ],
    'event.subscription.created-trialing.2022-11-15': [
      'the period is read from the top level',
      (event) => {
        names(event, 'sub_1MhUZrE0b6fckueSZfQ2Ytz6', 'cus_NSPOMxl5eL01qM');
        return reads(event.data.object, { status: 'trialing', renewsAt: unix(1680426419) });
      },
    ],
    'event.invoice.paid-trial.2022-11-15': [
      'a paid invoice of zero is no payment',
      (event) => {
        names(event, 'sub_1MhUT5E0b6fckueSYAo1LoiF', 'cus_NSPHp4fOlXGw8P');
        return readsWith(event.data.object, 'sub_1MhUT5E0b6fckueSYAo1LoiF', 'trialing', { lastPaidAt: null });
      },
    ],
    'event.subscription.created.2020-03-02': [
      'it is active, with the price of each item',
      (event) => {
        names(event, 'sub_JdIzvfy6o5GZRd', 'cus_IhGfebO16cMIGN');
        const priceIds = Array(2).fill('price_1IDQm5JDPojXS6LNM31hxKzp');
        return reads(event.data.object, { status: 'active', priceIds, renewsAt: unix(1625740918) });
      },
    ],
    'event.subscription.updated.2020-03-02': [
      'a change of metadata leaves it active',
      (event) => {
        names(event, 'sub_JLEPMp81LApOJl', 'cus_IhGfebO16cMIGN');
        return reads(event.data.object, { status: 'active', endsAt: null, renewsAt: unix(1621572344) });
      },
    ],
    'event.subscription.deleted.2020-03-02': [
      'it ended at ended_at, a month before its period',
      (event) => {
        names(event, 'sub_JdIzvfy6o5GZRd', 'cus_IhGfebO16cMIGN');
        return reads(event.data.object, { status: 'expired', endsAt: unix(1623149102), paidThrough: null });
      },
    ],
    'event.invoice.paid-renewal.2020-03-02': [
      "a renewal pays until its line's end, not the invoice's period_end",
      (event) => {
        names(event, 'sub_JsuPyCPhXWfZar', 'cus_JsuO3bmrj0QlAw');
        return readsWith(event.data.object, 'sub_JsuPyCPhXWfZar', 'active', {
          paidThrough: unix(1645323680),
        });
      },
    ],
    'event.invoice.voided.2020-03-02': [
      'a void invoice pays for nothing',
      async (event) => {
        names(event, 'sub_JsuPyCPhXWfZar', 'cus_JsuO3bmrj0QlAw');
        await lists(event.data.object, { status: 'void' });
        await readsWith(event.data.object, 'sub_JsuPyCPhXWfZar', 'active', { paidThrough: null });
      },
    ],
    'event.customer.deleted.2020-03-02': [
      'it names the customer alone',
      (event) => names(event, null, 'cus_IhGfebO16cMIGN'),
    ],
    'event.subscription.trial-will-end.legacy': [
      'the oldest shape has plans in place of prices',
      (event) => {
        names(event, 'su_00000000000000', 'cus_00000000000000');
        return reads(event.data.object, {
          status: 'trialing',
          priceIds: ['fkx0AFo_00000000000000', 'fkx0AFo_00000000000001'],
        });
      },
    ],
    'event.invoice.payment-failed-one-off.2020-08-27': [
      "a one-off invoice is no subscription's debt",
      (event) => {
        names(event, null, null);
        const ended = load('stripe/event.subscription.deleted.2020-03-02.json').data.object;
        return reads(ended, { overdueSince: null, endedBy: 'request' }, [event.data.object]);
      },
    ],
  };
}
