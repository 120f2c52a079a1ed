import type { Instant } from '@standing/lifecycle';
import { randomId } from '../../model/ids';
import type { Change, News } from '../../model/moment';
import { decimal } from '../../model/money';
import type { Site, WebhookEvent } from '../dialect';
import { pendingJson, selfLink, subscriptionJson, time } from './json';

/** A renewal shows only as a sale. */
const SUBSCRIPTION_EVENT: Partial<Record<Change, string>> = {
  activated: 'ACTIVATED',
  resumed: 'ACTIVATED',
  recovered: 'UPDATED',
  price_changed: 'UPDATED',
  paused: 'SUSPENDED',
  gave_up: 'SUSPENDED',
  ended: 'CANCELLED',
  abandoned: 'CANCELLED',
};

function describe(
  news: News,
  at: Instant,
  site: Site,
): [type: string, kind: string, resource: object] | null {
  if (news.about === 'checkout') {
    if (news.change !== 'opened') return null;
    return ['BILLING.SUBSCRIPTION.CREATED', 'subscription', pendingJson(site, news.checkout)];
  }
  const { subscription } = news;
  const about = (verb?: string): ReturnType<typeof describe> =>
    verb
      ? [
          `BILLING.SUBSCRIPTION.${verb}`,
          'subscription',
          subscriptionJson(site, subscription, 'last_failed_payment'),
        ]
      : null;
  if (news.about === 'subscription') {
    const startsTrial = news.change === 'created' && subscription.status === 'trialing';
    return about(SUBSCRIPTION_EVENT[startsTrial ? 'activated' : news.change]);
  }

  const { id, amount, price, gaveUpAt } = news.invoice;
  if (news.change === 'failed' && (gaveUpAt || !site.settings.quietFailures)) return about('PAYMENT.FAILED');
  const sale = {
    amount: { total: decimal(amount, price.currency), currency: price.currency.toUpperCase() },
    state: 'completed',
    create_time: time(at),
    update_time: time(at),
  };
  // A refund does not name the subscription.
  if (news.change === 'refunded')
    return ['PAYMENT.SALE.REFUNDED', 'refund', { ...sale, id: randomId(17), sale_id: id }];
  if (news.change !== 'paid') return null;
  const custom = subscription.customer.accountId ?? undefined;
  return ['PAYMENT.SALE.COMPLETED', 'sale', { ...sale, id, billing_agreement_id: subscription.id, custom }];
}

export function paypalEvent(news: News, at: Instant, site: Site): WebhookEvent | null {
  const described = describe(news, at, site);
  if (!described) return null;
  const [type, kind, resource] = described;
  const id = `WH-${randomId(17)}-${randomId(17)}`;
  const event = {
    id,
    event_version: '1.0',
    create_time: new Date(at).toISOString(),
    resource_type: kind,
    resource_version: kind === 'subscription' ? '2.0' : undefined,
    event_type: type,
    resource,
    links: [selfLink(`/v1/notifications/webhooks-events/${id}`)],
  };
  // With escaped slashes, a receiver that parses the body and writes it again fails verification, as it can at PayPal.
  return { id, type, body: JSON.stringify(event).replaceAll('/', '\\/') };
}
