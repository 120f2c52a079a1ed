import type { Instant } from '@standing/lifecycle';
import { randomId } from '../../model/ids';
import type { InvoiceChange, News } from '../../model/moment';
import { seconds, type Site, type WebhookEvent } from '../dialect';
import { invoiceJson, refundedChargeJson, sessionJson, subscriptionJson } from './json';

const INVOICE_EVENT: Record<InvoiceChange, string> = {
  paid: 'invoice.paid',
  failed: 'invoice.payment_failed',
  awaits_approval: 'invoice.payment_action_required',
  voided: 'invoice.voided',
  written_off: 'invoice.marked_uncollectible',
  refunded: 'charge.refunded',
};

function describe(news: News, site: Site): [type: string, object: object] | null {
  if (news.about === 'checkout') {
    if (news.change === 'opened') return null;
    return [`checkout.session.${news.change}`, sessionJson(site, news.checkout, news.subscription)];
  }
  const { subscription, change } = news;
  if (news.about === 'invoice') {
    const object =
      change === 'refunded'
        ? refundedChargeJson(subscription, news.invoice)
        : invoiceJson(site, subscription, news.invoice);
    return [INVOICE_EVENT[news.change], object];
  }
  let verb = 'updated';
  if (change === 'created') verb = 'created';
  if (change === 'ended') verb = 'deleted';
  // Pausing collection is only an update.
  if (change === 'paused' && subscription.status === 'paused') verb = 'paused';
  return [`customer.subscription.${verb}`, subscriptionJson(site, subscription)];
}

export function stripeEvent(news: News, at: Instant, site: Site): WebhookEvent | null {
  const described = describe(news, site);
  if (!described) return null;
  const [type, object] = described;
  const id = `evt_${randomId(24)}`;
  const event = {
    id,
    object: 'event',
    api_version: '2026-12-16.endive',
    created: seconds(at),
    data: { object },
    livemode: false,
    type,
  };
  return { id, type, body: JSON.stringify(event, null, 2) };
}
