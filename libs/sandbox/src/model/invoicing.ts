import { DAY } from '@standing/lifecycle';
import { invoiceId } from './ids';
import { type Moment, record, recordInvoice } from './moment';
import type { Invoice, Subscription } from './objects';
import { periodEnd } from './periods';
import { insist } from './refusal';

export const openInvoices = ({ invoices }: Subscription): Invoice[] =>
  invoices.filter(({ status }) => status === 'open');

export const isOver = ({ status }: Subscription): boolean => status === 'ended' || status === 'abandoned';

/** An open invoice, for the current period at the current price unless `terms` say otherwise. */
export function issue(
  { now, providerRules }: Moment,
  subscription: Subscription,
  terms: Pick<Invoice, 'reason'> & Partial<Invoice>,
): Invoice {
  const { price, periodStart, periodEnd, invoices } = subscription;
  const total = (terms.amount ?? price.amount) + subscription.balance;
  const invoice: Invoice = {
    id: invoiceId(providerRules.invoicePrefix, subscription.invoiceSeries, invoices.length + 1),
    status: 'open',
    price,
    proration: false,
    periodStart,
    periodEnd,
    createdAt: now,
    failures: [],
    retryAt: null,
    gaveUpAt: null,
    closedAt: null,
    refundedAt: null,
    ...terms,
    amount: Math.max(total, 0),
  };
  subscription.balance = Math.min(total, 0);
  invoices.push(invoice);
  return invoice;
}

/** Begins a period at `start`, and bills for it. */
export function renew(moment: Moment, subscription: Subscription, start: number): void {
  const { status, pause } = subscription;
  if (status === 'trialing' || start !== subscription.periodEnd) subscription.anchor = start;
  subscription.periodStart = start;
  subscription.periodEnd = periodEnd(moment, start, subscription.anchor, subscription.price);
  if (status === 'trialing') subscription.status = 'active';
  const invoice = issue(moment, subscription, { reason: 'renewal' });
  record(moment, subscription, status === 'trialing' ? 'trial_ended' : 'renewed');
  if (pause?.stops === 'draft') invoice.status = 'draft';
  else if (pause && pause.stops !== 'billing') forgive(moment, subscription, invoice, pause.stops);
  else if (status !== 'unpaid') charge(moment, subscription, invoice);
}

/** One attempt on the card. A failure plans the next, or gives up. */
export function charge(moment: Moment, subscription: Subscription, invoice: Invoice): void {
  if (subscription.cardWorks || invoice.amount === 0) return pay(moment, subscription, invoice);
  const { now, providerRules } = moment;
  invoice.failures.push(now);
  invoice.retryAt =
    providerRules.retryDays.map((days) => invoice.createdAt + days * DAY).find((at) => at > now) ?? null;
  if (invoice.retryAt === null) invoice.gaveUpAt = now;
  if (subscription.status === 'active') {
    subscription.status = 'past_due';
    record(moment, subscription, 'overdue');
  }
  recordInvoice(moment, subscription, invoice, 'failed');
  if (invoice.retryAt !== null || subscription.status !== 'past_due') return;
  if (providerRules.afterRetries === 'canceled') end(moment, subscription, 'non_payment');
  if (providerRules.afterRetries === 'unpaid') {
    subscription.status = 'unpaid';
    record(moment, subscription, 'gave_up');
  }
}

export function pay(moment: Moment, subscription: Subscription, invoice: Invoice): void {
  Object.assign(invoice, { status: 'paid', closedAt: moment.now, retryAt: null });
  recordInvoice(moment, subscription, invoice, 'paid');
  if (subscription.status === 'incomplete') {
    subscription.status = 'active';
    record(moment, subscription, 'activated');
  }
  if (invoice.reason === 'change' && subscription.pendingChange?.price.id === invoice.price.id) {
    applyChange(moment, subscription, invoice);
  }
  recover(moment, subscription);
}

/** Takes on the price of a change's invoice, and its period if it has one of its own. */
export function applyChange(moment: Moment, subscription: Subscription, invoice: Invoice): void {
  const { price, periodStart, periodEnd, proration } = invoice;
  Object.assign(subscription, { price, pendingChange: null });
  if (!proration) Object.assign(subscription, { anchor: periodStart, periodStart, periodEnd });
  record(moment, subscription, 'price_changed');
}

export function forgive(
  moment: Moment,
  subscription: Subscription,
  invoice: Invoice,
  status: 'void' | 'written_off',
): void {
  Object.assign(invoice, { status, closedAt: moment.now, retryAt: null });
  recordInvoice(moment, subscription, invoice, status === 'void' ? 'voided' : status);
  recover(moment, subscription);
}

export function refund(moment: Moment, subscription: Subscription): void {
  const invoice = subscription.invoices.findLast(
    ({ status, amount, refundedAt }) => status === 'paid' && amount > 0 && refundedAt === null,
  );
  insist(invoice, 'The subscription has no payment to refund.');
  invoice.refundedAt = moment.now;
  recordInvoice(moment, subscription, invoice, 'refunded');
}

export function end(moment: Moment, subscription: Subscription, by: 'request' | 'non_payment'): void {
  const { now } = moment;
  const unstarted = subscription.status === 'incomplete';
  if (subscription.ending?.at !== now) subscription.ending = { at: now, decidedAt: now, by };
  Object.assign(subscription, {
    status: unstarted ? 'abandoned' : 'ended',
    pause: null,
    pendingChange: null,
  });
  for (const invoice of openInvoices(subscription)) {
    if (unstarted) forgive(moment, subscription, invoice, 'void');
    else invoice.retryAt = null;
  }
  record(moment, subscription, unstarted ? 'abandoned' : 'ended');
}

/** Only the latest invoice decides: older debt keeps nobody past due. */
function recover(moment: Moment, subscription: Subscription): void {
  if (subscription.status !== 'past_due' && subscription.status !== 'unpaid') return;
  if (subscription.invoices.at(-1)?.status === 'open') return;
  subscription.status = 'active';
  record(moment, subscription, 'recovered');
  if (subscription.periodEnd < moment.now) renew(moment, subscription, moment.now);
}
