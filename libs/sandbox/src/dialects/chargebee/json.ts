import { isOver, openInvoices } from '../../model/invoicing';
import type { Checkout, Customer, Invoice, Price, Subscription } from '../../model/objects';
import { seconds, type Site } from '../dialect';

const STATUS: Record<Subscription['status'], string> = {
  incomplete: 'future',
  abandoned: 'cancelled',
  trialing: 'in_trial',
  active: 'active',
  past_due: 'active',
  unpaid: 'active',
  paused: 'paused',
  ended: 'cancelled',
};

export const statusOf = ({ status, ending }: Subscription): string =>
  STATUS[status] === 'active' && ending ? 'non_renewing' : STATUS[status];

/** A subscription that has not started has no term and no invoice. */
export const hasStarted = ({ status }: Subscription): boolean =>
  status !== 'incomplete' && status !== 'abandoned';

/** Chargebee leaves out what is not set. */
const set = (fields: Record<string, unknown>): object =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null && value !== undefined));

export const customerJson = ({ id, name, email, metadata, createdAt }: Customer): object =>
  set({
    id,
    email,
    company: name,
    auto_collection: 'on',
    net_term_days: 0,
    created_at: seconds(createdAt),
    updated_at: seconds(createdAt),
    resource_version: createdAt,
    deleted: false,
    object: 'customer',
    meta_data: Object.keys(metadata).length > 0 ? metadata : null,
  });

export const itemPriceJson = ({ id, name, amount, currency, interval }: Price): object => ({
  id,
  name,
  item_id: name,
  item_type: 'plan',
  status: 'active',
  pricing_model: 'flat_fee',
  price: amount,
  period: 1,
  period_unit: interval,
  currency_code: currency.toUpperCase(),
  object: 'item_price',
});

function subscriptionJson(subscription: Subscription): object {
  const { status, price, ending, pause, trialEnd, createdAt, periodEnd } = subscription;
  const started = hasStarted(subscription);
  const inTerm = started && trialEnd !== periodEnd;
  const due = started ? openInvoices(subscription) : [];
  const cutShort = status === 'ended' && ending?.by === 'request';
  const renews = started && !ending && !pause;
  return set({
    id: subscription.id,
    customer_id: subscription.customer.id,
    status: statusOf(subscription),
    billing_period: 1,
    billing_period_unit: price.interval,
    start_date: status === 'incomplete' ? seconds(createdAt + 86_400_000) : null,
    trial_start: trialEnd && seconds(createdAt),
    trial_end: seconds(trialEnd),
    current_term_start: inTerm ? seconds(subscription.periodStart) : null,
    current_term_end: inTerm ? seconds(cutShort ? Math.min(ending.at, periodEnd) : periodEnd) : null,
    next_billing_at: renews ? seconds(periodEnd) : null,
    created_at: seconds(createdAt),
    started_at: started ? seconds(createdAt) : null,
    activated_at: inTerm ? seconds(trialEnd ?? createdAt) : null,
    cancelled_at: seconds(ending?.at),
    cancel_reason: isOver(subscription) && ending?.by === 'non_payment' ? 'not_paid' : null,
    pause_date: seconds(pause?.from),
    resume_date: seconds(pause?.until),
    updated_at: seconds(subscription.updatedAt),
    has_scheduled_changes: false,
    resource_version: subscription.version,
    deleted: false,
    object: 'subscription',
    currency_code: price.currency.toUpperCase(),
    subscription_items: [
      {
        item_price_id: price.id,
        item_type: 'plan',
        quantity: 1,
        unit_price: price.amount,
        amount: price.amount,
        object: 'subscription_item',
      },
    ],
    due_invoices_count: due.length,
    due_since: seconds(due[0]?.createdAt),
    total_dues: due.length > 0 ? due.reduce((sum, { amount }) => sum + amount, 0) : null,
  });
}

/** A write-off reads as `paid`. */
export function invoiceStatus({ status, gaveUpAt }: Invoice): string {
  if (status === 'open') return gaveUpAt ? 'not_paid' : 'payment_due';
  return { draft: 'pending', paid: 'paid', written_off: 'paid', void: 'voided' }[status];
}

function dunningStatus({ status, failures, retryAt, gaveUpAt }: Invoice): string | null {
  if (failures.length === 0) return null;
  if (status === 'paid') return 'success';
  return gaveUpAt ? 'exhausted' : retryAt ? 'in_progress' : 'stopped';
}

export function invoiceJson(subscription: Subscription, invoice: Invoice): object {
  const { id, status, amount, price, closedAt, refundedAt } = invoice;
  const amountIf = (wanted: Invoice['status']): number => (status === wanted ? amount : 0);
  const attempt = (outcome: string, at: number | null, suffix: string | number): object => ({
    txn_id: `txn_${id}${suffix}`,
    applied_amount: amount,
    applied_at: seconds(at),
    txn_status: outcome,
    txn_date: seconds(at),
    txn_amount: amount,
  });
  const creditNote = (reason: string, state: string, at: number | null): object => ({
    cn_id: `CN-${id}`,
    cn_reason_code: reason,
    cn_date: seconds(at),
    cn_total: amount,
    cn_status: state,
  });
  return set({
    id,
    customer_id: subscription.customer.id,
    subscription_id: subscription.id,
    recurring: true,
    status: invoiceStatus(invoice),
    date: seconds(invoice.createdAt),
    due_date: seconds(invoice.createdAt),
    net_term_days: 0,
    total: amount,
    sub_total: amount,
    amount_paid: amountIf('paid'),
    amount_adjusted: amountIf('written_off'),
    write_off_amount: amountIf('written_off'),
    credits_applied: 0,
    amount_due: amountIf('open'),
    paid_at: invoiceStatus(invoice) === 'paid' ? seconds(closedAt) : null,
    dunning_status: dunningStatus(invoice),
    next_retry_at: seconds(invoice.retryAt),
    first_invoice: invoice === subscription.invoices[0],
    currency_code: price.currency.toUpperCase(),
    deleted: false,
    object: 'invoice',
    line_items: [
      {
        id: `li_${id}`,
        date_from: seconds(invoice.periodStart),
        date_to: seconds(invoice.periodEnd),
        unit_amount: amount,
        quantity: 1,
        amount,
        description: invoice.proration ? `${price.name} - Prorated Charges` : price.name,
        entity_type: 'plan_item_price',
        entity_id: price.id,
        subscription_id: subscription.id,
        object: 'line_item',
      },
    ],
    linked_payments: [
      ...invoice.failures.map((at, place) => attempt('failure', at, place)),
      ...(amountIf('paid') > 0 ? [attempt('success', closedAt, '')] : []),
    ],
    adjustment_credit_notes: status === 'written_off' ? [creditNote('write_off', 'adjusted', closedAt)] : [],
    issued_credit_notes: refundedAt ? [creditNote('other', 'refunded', refundedAt)] : [],
  });
}

/** What most replies and events hold. */
export const contentJson = (subscription: Subscription, invoice?: Invoice): object => ({
  subscription: subscriptionJson(subscription),
  customer: customerJson(subscription.customer),
  invoice: invoice && hasStarted(subscription) ? invoiceJson(subscription, invoice) : undefined,
});

/** There is no expired state: only `expires_at` tells. */
export const hostedPageJson = ({ pagesUrl }: Site, checkout: Checkout, subscription?: Subscription): object =>
  set({
    id: checkout.id,
    type: 'checkout_new',
    url: `${pagesUrl}/checkout/${checkout.id}`,
    state: subscription ? 'succeeded' : 'created',
    embed: false,
    pass_thru_content: checkout.reference,
    created_at: seconds(checkout.createdAt),
    expires_at: seconds(checkout.expiresAt),
    object: 'hosted_page',
    content: subscription && contentJson(subscription, subscription.invoices[0]),
  });
