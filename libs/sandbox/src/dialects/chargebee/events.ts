import type { Instant } from '@standing/lifecycle';
import { randomId } from '../../model/ids';
import type { Change, InvoiceChange, News } from '../../model/moment';
import { seconds, type WebhookEvent } from '../dialect';
import { contentJson } from './json';

const EVENT: Partial<Record<Change | InvoiceChange, string>> = {
  awaits_approval: 'subscription_created',
  activated: 'subscription_started',
  trial_ended: 'subscription_activated',
  renewed: 'subscription_renewed',
  price_changed: 'subscription_changed',
  end_scheduled: 'subscription_cancellation_scheduled',
  end_undone: 'subscription_scheduled_cancellation_removed',
  pause_scheduled: 'subscription_pause_scheduled',
  paused: 'subscription_paused',
  resumed: 'subscription_resumed',
  abandoned: 'subscription_cancelled',
  ended: 'subscription_cancelled',
  revived: 'subscription_reactivated',
  paid: 'payment_succeeded',
  failed: 'payment_failed',
  refunded: 'payment_refunded',
  written_off: 'invoice_updated',
};

export function chargebeeEvent(news: News, at: Instant): WebhookEvent | null {
  if (news.about === 'checkout') return null;
  const { subscription, change } = news;
  // One that is paid at once is created active.
  const born =
    (change === 'activated' && at === subscription.createdAt) ||
    (change === 'created' && subscription.status === 'trialing');
  const type = born ? 'subscription_created' : EVENT[change];
  if (!type) return null;
  const id = `ev_${randomId(16)}`;
  const whole = contentJson(subscription, news.about === 'invoice' ? news.invoice : undefined);
  const content = type === 'invoice_updated' ? { invoice: (whole as { invoice?: object }).invoice } : whole;
  const event = {
    id,
    occurred_at: seconds(at),
    source: 'system',
    object: 'event',
    api_version: 'v2',
    event_type: type,
    content,
  };
  return { id, type, body: JSON.stringify(event) };
}
