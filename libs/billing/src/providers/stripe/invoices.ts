import type { Instant } from '@standing/lifecycle';
import type { Invoice } from '../provider';
import { latest } from '../replies';
import { type StripeInvoice, type StripeSubscription, subscriptionOf } from './shapes';

/** Stripe lists newest first, which settles a tie. */
export const newestFirst = (invoices: StripeInvoice[]): StripeInvoice[] =>
  invoices.toSorted((a, b) => (b.created ?? 0) - (a.created ?? 0));

export function invoicesOf(subscription: StripeSubscription, listed: StripeInvoice[]): StripeInvoice[] {
  const expanded = subscription.latest_invoice;
  const all = expanded && !listed.some(({ id }) => id === expanded.id) ? [expanded, ...listed] : listed;
  return newestFirst(all).filter(
    (invoice) =>
      invoice.billing_reason !== 'manual' && (subscriptionOf(invoice) ?? subscription.id) === subscription.id,
  );
}

export const isPayment = (invoice: StripeInvoice): boolean =>
  invoice.status === 'paid' && invoice.amount_paid > 0;

export const paidAt = (invoice: StripeInvoice): Instant | null =>
  latest([invoice.status_transitions?.paid_at, invoice.created]);

export const isCredited = (invoice: StripeInvoice): boolean =>
  isPayment(invoice) && invoice.post_payment_credit_notes_amount >= invoice.amount_paid;

/** From its lines: an invoice's own `period_end` is where the period that it pays for starts. */
export const paysUntil = (invoice: StripeInvoice): Instant | null =>
  invoice.status === 'paid' ? latest(invoice.lines?.data.map((line) => line.paysUntil) ?? []) : null;

/** A change that begins a new period, as from yearly to monthly, credits what was left of the earlier ones. */
export function sinceLastRestart(invoices: StripeInvoice[]): StripeInvoice[] {
  const restart = invoices.findIndex(
    (invoice) => invoice.billing_reason === 'subscription_update' && paysUntil(invoice) !== null,
  );
  return restart === -1 ? invoices : invoices.slice(0, restart + 1);
}

export const isUnpaid = ({ status }: StripeInvoice): boolean =>
  status === 'open' || status === 'uncollectible';

const wasWrittenOffBefore = ({ status_transitions }: StripeInvoice, next: StripeInvoice): boolean =>
  (status_transitions?.marked_uncollectible_at ?? Infinity) <= (next.created ?? 0);

/**
 * When the first of the latest run of unpaid invoices fell due. Debt from before a paid one is not in it, and
 * neither is a write-off that came before the next invoice: it can make the subscription `active` again.
 */
export function unpaidSince(invoices: StripeInvoice[]): Instant | null {
  let first: StripeInvoice | undefined;
  for (const invoice of invoices) {
    if (first && wasWrittenOffBefore(invoice, first)) break;
    if (isUnpaid(invoice)) first = invoice;
    else if (invoice.status === 'paid' || (first && invoice.status === 'void')) break;
  }
  return first ? latest([first.created, first.status_transitions?.finalized_at, first.due_date]) : null;
}

export const paymentUrlOf = (invoices: StripeInvoice[]): string | null =>
  invoices.find(isUnpaid)?.hosted_invoice_url ?? null;

function statusOf(invoice: StripeInvoice): Invoice['status'] {
  if (isCredited(invoice)) return 'refunded';
  if (invoice.status === 'uncollectible') return 'failed';
  return invoice.status;
}

export const toInvoice = (invoice: StripeInvoice): Invoice => ({
  id: invoice.id,
  subscriptionId: subscriptionOf(invoice),
  number: invoice.number,
  status: statusOf(invoice),
  amount: invoice.total ?? Math.max(invoice.amount_due, invoice.amount_paid),
  currency: invoice.currency ?? '',
  issuedAt: invoice.created ?? 0,
  url: invoice.hosted_invoice_url,
});
