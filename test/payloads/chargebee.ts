import { CHECKOUT, type ProviderStub, Raw } from '../support/provider-stub';
import { type Expectations, unix } from './payloads';

const SAMPLE = '3Nl7oGgQqGFprj9';

export function chargebee(stub: ProviderStub): Expectations {
  const adapter = () => stub.adapter('chargebee');

  async function reads(subscription: any, expected: object, invoice?: any) {
    stub.now = unix(subscription.updated_at ?? subscription.created_at);
    stub.serve({
      [`GET /api/v2/subscriptions/${subscription.id}`]: { subscription },
      'GET /api/v2/invoices': { list: invoice ? [{ invoice }] : [] },
    });
    expect(await adapter().readSubscription(subscription.id, null)).toMatchObject(expected);
  }

  function names(event: any, subscriptionId: string | null, customerId: string | null) {
    expect(adapter().readEvent(event)).toEqual({
      id: event.id,
      type: event.event_type,
      subscriptionId,
      customerId,
    });
  }

  /** The event names this subscription, and what it carries reads as expected. */
  const carries = (subscriptionId: string, customerId: string, expected: object) => (event: any) => {
    names(event, subscriptionId, customerId);
    return reads(
      event.content.subscription,
      { id: subscriptionId, customerId, ...expected },
      event.content.invoice,
    );
  };

  return {
    'event.subscription_created.future.pc1': [
      'it has not started',
      carries('AzqgumSAxXl3xAxW', '16CHTnSAxXWqMAg8', { status: 'pending', started: false }),
    ],
    'event.subscription_started.in-trial.pc1': [
      'a trial has no term',
      carries(SAMPLE, SAMPLE, { status: 'trialing', priceIds: ['basic'], renewsAt: unix(1344368424) }),
    ],
    'event.subscription_activated.pc1': [
      'the first invoice pays for the term',
      carries(SAMPLE, SAMPLE, {
        status: 'active',
        paidThrough: unix(1347046824),
        lastPaidAt: unix(1344368425),
      }),
    ],
    'event.subscription_renewed.pc1': [
      'a pending invoice is neither paid nor overdue',
      carries('16CHTSRvVVFWPYD5', '169yKyRvVEpMaX5Y', {
        status: 'active',
        paidThrough: null,
        overdueSince: null,
      }),
    ],
    'event.subscription_cancellation_scheduled.pc1': [
      'it serves until cancelled_at, and can be undone',
      carries(SAMPLE, SAMPLE, {
        status: 'cancelled',
        endsAt: unix(1349638824),
        reversible: true,
        renewsAt: null,
      }),
    ],
    'event.subscription_scheduled_cancellation_removed.pc1': [
      'it renews again',
      carries(SAMPLE, SAMPLE, { status: 'active', endsAt: null, renewsAt: unix(1364845254) }),
    ],
    'event.subscription_cancelled.pc1': [
      'one cancelled for want of a card never started',
      carries('AzqgumSAxXl3xAxW', '16CHTnSAxXWqMAg8', {
        status: 'expired',
        started: false,
        endedBy: 'non_payment',
        endsAt: unix(1601524835),
      }),
    ],
    'event.subscription_reactivated.pc1': [
      'the same id serves again, with a new payment',
      carries(SAMPLE, SAMPLE, { status: 'active', endsAt: null, lastPaidAt: unix(1362166855) }),
    ],
    'event.subscription_paused.pc1': [
      'a pause does not hide that the term is unpaid',
      carries(SAMPLE, SAMPLE, {
        status: 'paused',
        pause: 'forced',
        stoppedAt: unix(1365622909),
        overdueSince: unix(1364845254),
        paidThrough: null,
      }),
    ],
    'event.subscription_deleted.pc1': [
      'a deleted one has ended, whatever its status says',
      carries('tax customer test', '16BjsrSIh4AdLqkD', { status: 'expired', endsAt: unix(1607703231) }),
    ],
    'event.payment_failed.pc1': [
      'dunning is past due, though the status is active',
      carries(SAMPLE, SAMPLE, { status: 'past_due', overdueSince: unix(1364845254), lastPaidAt: null }),
    ],
    'event.subscription_created.pc2': [
      'the plan is an item, and an invoice without lines or dates is tolerated',
      carries('cb_sub_active_001', 'cb_cust_001', {
        status: 'active',
        priceIds: ['example-pro-monthly'],
        lastPaidAt: unix(1700000000),
      }),
    ],
    'event.invoice_updated.pc1': [
      'a one-off invoice is listed, and concerns no subscription',
      async (event) => {
        names(event, null, null);
        stub.serve({ 'GET /api/v2/invoices': { list: [event.content] } });
        expect(await adapter().listInvoices('16CHTpRzjKx2O7mo')).toMatchObject([
          { id: '19', subscriptionId: null, status: 'open', amount: 500000, currency: 'usd' },
        ]);
      },
    ],
    'event.customer_deleted.pc1': [
      'it names the customer, whose subscriptions have ended',
      (event) => {
        names(event, null, SAMPLE);
        return reads(event.content.subscriptions[0], { status: 'expired', endsAt: unix(1359833508) });
      },
    ],
    'subscription.active-unpaid.pc1': [
      'debt since the start of the term is past due',
      (payload) => reads(payload, { status: 'past_due', overdueSince: unix(1691163612), paidThrough: null }),
    ],
    'subscription.cancelled-mid-term.pc1': [
      'it ended at cancelled_at',
      (payload) =>
        reads(payload, { status: 'expired', started: true, endsAt: unix(1681875744), endedBy: 'request' }),
    ],
    'subscription.retrieve-reply.pc2': [
      'an invoice due for this term is past due',
      ({ subscription }) =>
        reads(subscription, { status: 'past_due', priceIds: ['basic-USD'], overdueSince: unix(1612890938) }),
    ],
    'subscription.non-renewing.pc2': [
      'without cancelled_at it ends with its term',
      (payload) => reads(payload, { status: 'cancelled', endsAt: unix(1702592000) }),
    ],
    'hosted-page.finished.pc1': [
      'an acknowledged page is completed, also after its expiry',
      async (payload) => {
        stub.now = unix(payload.hosted_page.expires_at + 1);
        stub.serve({ '*': payload });
        expect(await adapter().readCheckout(payload.hosted_page.id)).toEqual({
          state: 'completed',
          subscriptionId: '3Nl8LcOQWK2dX46o',
        });
      },
    ],
    'portal-session': [
      'it gives the link to the portal',
      async (payload) => {
        stub.serve({ 'POST /api/v2/portal_sessions': payload });
        expect(await adapter().portalUrl('customer', CHECKOUT.cancelUrl)).toBe('https://example.com/portal');
      },
    ],
    'error.param-wrong-value': [
      'a bad value is a refusal that names the parameter',
      async (payload) => {
        stub.serve({ '*': new Raw(400, payload) });
        await expect(adapter().openCheckout(CHECKOUT)).rejects.toMatchObject({
          failure: 'refused',
          message: 'Chargebee answered 400 (param_wrong_value, email).',
        });
      },
    ],
  };
}
