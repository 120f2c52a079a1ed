import { HOUR } from '@standing/platform';
import { applyChange, charge, forgive, isOver, issue, openInvoices } from './invoicing';
import { type Moment, type Proration, record, recordInvoice } from './moment';
import type { Price, Subscription } from './objects';
import { periodEnd, unusedShare } from './periods';
import { insist } from './refusal';

/** How long a payment may wait for the customer. */
export const PAYMENT_WINDOW = 23 * HOUR;

export function changePrice(moment: Moment, subscription: Subscription, price: Price, how: Proration): void {
  insist(!isOver(subscription) && subscription.status !== 'incomplete', 'The subscription is not running.');
  dropPendingChange(moment, subscription);
  const { now } = moment;
  const old = subscription.price;
  const share = how === 'none' ? 0 : unusedShare(moment, subscription);
  const difference = Math.round((price.amount - old.amount) * share);
  const billed = how !== 'next_period' && !['trialing', 'paused'].includes(subscription.status);
  const newPeriod = price.interval !== old.interval;

  if (!billed || (!newPeriod && (how === 'next_invoice' || difference <= 0))) {
    if (billed) subscription.balance += difference;
    subscription.price = price;
    return record(moment, subscription, 'price_changed');
  }
  const invoice = issue(moment, subscription, {
    reason: 'change',
    price,
    proration: !newPeriod,
    amount: newPeriod ? price.amount - Math.round(old.amount * share) : difference,
    periodStart: now,
    periodEnd: newPeriod ? periodEnd(moment, now, now, price) : subscription.periodEnd,
  });
  if (how === 'if_paid' && !subscription.cardWorks && invoice.amount > 0) {
    subscription.pendingChange = { price, expiresAt: now + PAYMENT_WINDOW };
    invoice.failures.push(now);
    return recordInvoice(moment, subscription, invoice, 'failed');
  }
  applyChange(moment, subscription, invoice);
  charge(moment, subscription, invoice);
}

export function dropPendingChange(moment: Moment, subscription: Subscription): void {
  const waiting = subscription.pendingChange?.price.id;
  subscription.pendingChange = null;
  for (const invoice of openInvoices(subscription)) {
    if (invoice.reason === 'change' && invoice.price.id === waiting)
      forgive(moment, subscription, invoice, 'void');
  }
}
