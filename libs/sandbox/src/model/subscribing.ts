import { newInvoiceSeries } from './ids';
import { end, isOver, issue, openInvoices, pay, renew } from './invoicing';
import { type Moment, record, recordInvoice } from './moment';
import type { Checkout, Pause, Subscription } from './objects';
import { periodEnd } from './periods';
import { insist } from './refusal';

type Order = Checkout['order'] & Pick<Subscription, 'customer' | 'price'>;

/** Unless it is `approved`, the first payment waits for the customer's bank. */
export function subscribe(moment: Moment, order: Order, approved: boolean): Subscription {
  const { now, providerRules } = moment;
  const subscription: Subscription = {
    ...order,
    kind: 'subscription',
    provider: order.customer.provider,
    createdAt: now,
    updatedAt: now,
    version: 0,
    status: order.trialEnd ? 'trialing' : 'incomplete',
    cardWorks: true,
    anchor: now,
    periodStart: now,
    periodEnd: order.trialEnd ?? periodEnd(moment, now, now, order.price),
    ending: null,
    pause: null,
    pendingChange: null,
    balance: 0,
    invoiceSeries: newInvoiceSeries(),
    invoices: [],
  };
  const invoice =
    (!order.trialEnd || providerRules.billsTrials) &&
    issue(moment, subscription, { reason: 'first', amount: order.trialEnd ? 0 : order.price.amount });
  record(moment, subscription, 'created');
  if (invoice && (approved || order.trialEnd)) pay(moment, subscription, invoice);
  else if (invoice) recordInvoice(moment, subscription, invoice, 'awaits_approval');
  return subscription;
}

/** At once, unless `at` lies ahead. */
export function cancel(moment: Moment, subscription: Subscription, at = moment.now, flagged = false): void {
  insist(!isOver(subscription), 'The subscription has already ended.');
  if (at <= moment.now || subscription.status === 'incomplete') return end(moment, subscription, 'request');
  subscription.ending = { at, decidedAt: moment.now, by: 'request', flagged };
  record(moment, subscription, 'end_scheduled');
}

/** Undoes a scheduled end, or revives an ended subscription where the provider can. */
export function reactivate(moment: Moment, subscription: Subscription): void {
  const { ending } = subscription;
  insist(ending, 'The subscription is not cancelled.');
  insist(
    !isOver(subscription) || moment.providerRules.revives,
    'An ended subscription cannot be reactivated.',
  );
  subscription.ending = null;
  if (!isOver(subscription)) return record(moment, subscription, 'end_undone');
  const dunned = subscription.status === 'ended' && ending.by === 'non_payment';
  subscription.status = 'active';
  // After dunning the term is still running, and its invoice stands.
  if (!dunned || subscription.periodEnd <= moment.now) renew(moment, subscription, moment.now);
  else if (openInvoices(subscription).length > 0) subscription.status = 'past_due';
  record(moment, subscription, 'revived');
}

export function pause(moment: Moment, subscription: Subscription, terms: Pause): void {
  insist(
    ['trialing', 'active', 'past_due'].includes(subscription.status),
    'Only a running subscription can be paused.',
  );
  subscription.pause = terms;
  if (terms.from > moment.now) return record(moment, subscription, 'pause_scheduled');
  if (terms.stops === 'billing') subscription.status = 'paused';
  record(moment, subscription, 'paused');
}

/** A frozen period that has run out, or one that is to `restart`, gives way to a new one. */
export function resume(moment: Moment, subscription: Subscription, restart = false): void {
  insist(subscription.pause, 'The subscription is not paused.');
  const frozen = subscription.status === 'paused';
  subscription.pause = null;
  if (frozen) {
    const owing = subscription.invoices.at(-1)?.status === 'open';
    const inTrial = subscription.trialEnd === subscription.periodEnd;
    subscription.status = owing ? 'past_due' : inTrial ? 'trialing' : 'active';
  }
  record(moment, subscription, 'resumed');
  if (frozen && (restart || subscription.periodEnd <= moment.now)) renew(moment, subscription, moment.now);
}

/** The customer gives a card that works, and it pays whatever is open. */
export function fixCard(moment: Moment, subscription: Subscription): void {
  subscription.cardWorks = true;
  for (const invoice of openInvoices(subscription)) pay(moment, subscription, invoice);
  if (
    subscription.status === 'ended' &&
    subscription.ending?.by === 'non_payment' &&
    moment.providerRules.revives
  ) {
    reactivate(moment, subscription);
  }
}
