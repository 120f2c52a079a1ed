import type { Instant } from '@standing/lifecycle';
import type { Invoice } from '../provider';
import { latest } from '../replies';
import type { ChargebeeInvoice } from './shapes';

export const newestFirst = (invoices: ChargebeeInvoice[]): ChargebeeInvoice[] =>
  invoices.toSorted((a, b) => (b.date ?? 0) - (a.date ?? 0));

/** An invoice for a subscription's plan, as against a one-off charge. */
export interface TermInvoice extends ChargebeeInvoice {
  termStart: Instant | null;
  termEnd: Instant | null;
}

export function termInvoices(subscriptionId: string, invoices: ChargebeeInvoice[]): TermInvoice[] {
  return newestFirst(invoices).flatMap((invoice) => {
    if (invoice.status === 'voided' || (invoice.subscription_id ?? subscriptionId) !== subscriptionId)
      return [];
    if (!invoice.line_items?.length)
      return invoice.recurring === false ? [] : { ...invoice, termStart: null, termEnd: null };
    const lines = invoice.line_items.filter(
      (line) =>
        ['plan', 'plan_item_price'].includes(line.entity_type ?? 'plan') &&
        (line.subscription_id ?? subscriptionId) === subscriptionId,
    );
    if (lines.length === 0) return [];
    return {
      ...invoice,
      termStart: latest(lines.map((line) => line.date_from)) ?? invoice.date,
      termEnd: latest(lines.map((line) => line.date_to)),
    };
  });
}

/** Of the term that begins last: a change from yearly to monthly credits the year, which ends later. */
export function lastTermEnd(terms: TermInvoice[]): Instant | null {
  const dated = terms.filter(({ termEnd }) => termEnd !== null);
  const start = latest(dated.map(({ termStart }) => termStart));
  return latest(dated.filter(({ termStart }) => termStart === start).map(({ termEnd }) => termEnd));
}

export const isPayment = (invoice: ChargebeeInvoice): boolean =>
  invoice.status === 'paid' && invoice.amount_paid > 0;

/** An invoice that was written off reads as `paid`. */
export const isWrittenOff = (invoice: ChargebeeInvoice): boolean =>
  invoice.status === 'paid' && !isPayment(invoice) && invoice.write_off_amount + invoice.amount_adjusted > 0;

function isRefunded(invoice: ChargebeeInvoice): boolean {
  const notes = (invoice.issued_credit_notes ?? []).filter(({ cn_status }) => cn_status !== 'voided');
  return isPayment(invoice) && notes.reduce((sum, note) => sum + note.cn_total, 0) >= invoice.amount_paid;
}

/** An upgrade is one more charge for the same term, so each of them must have been refunded. */
export function isLastChargeRefunded(terms: TermInvoice[]): boolean {
  const payments = terms.filter(isPayment);
  const end = lastTermEnd(payments);
  return end !== null && payments.every((term) => term.termEnd !== end || isRefunded(term));
}

export const dueAt = (invoice: ChargebeeInvoice): Instant | null => latest([invoice.date, invoice.due_date]);

export function isOverdue(invoice: ChargebeeInvoice, now: Instant): boolean {
  if (invoice.status === 'not_paid') return true;
  // A bank debit leaves its invoice due for the days that it takes.
  const collecting = invoice.linked_payments?.some(({ txn_status }) => txn_status === 'in_progress');
  return (
    invoice.status === 'payment_due' &&
    !collecting &&
    (invoice.due_date ?? 0) <= Math.max(now, invoice.date ?? 0)
  );
}

const STATUS: Record<ChargebeeInvoice['status'], Invoice['status']> = {
  paid: 'paid',
  posted: 'open',
  payment_due: 'open',
  not_paid: 'failed',
  voided: 'void',
  pending: 'draft',
};

function statusOf(invoice: ChargebeeInvoice): Invoice['status'] {
  if (isWrittenOff(invoice)) return 'void';
  return isRefunded(invoice) ? 'refunded' : STATUS[invoice.status];
}

export const toInvoice = (invoice: ChargebeeInvoice): Invoice => ({
  id: invoice.id,
  subscriptionId: invoice.subscription_id,
  number: invoice.status === 'pending' ? null : invoice.id,
  status: statusOf(invoice),
  amount: invoice.total,
  currency: invoice.currency_code?.toLowerCase() ?? '',
  issuedAt: invoice.date ?? 0,
  url: null,
});
