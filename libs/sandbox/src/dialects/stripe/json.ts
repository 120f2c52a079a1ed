import { isOver } from '../../model/invoicing';
import type { Checkout, Customer, Invoice, Price, Subscription } from '../../model/objects';
import { seconds, type Site } from '../dialect';

const STATUS: Record<Subscription['status'], string> = {
  incomplete: 'incomplete',
  abandoned: 'incomplete_expired',
  trialing: 'trialing',
  active: 'active',
  past_due: 'past_due',
  unpaid: 'unpaid',
  paused: 'paused',
  ended: 'canceled',
};
const BILLING_REASON = {
  first: 'subscription_create',
  renewal: 'subscription_cycle',
  change: 'subscription_update',
};
const BEHAVIOR = { void: 'void', draft: 'keep_as_draft', written_off: 'mark_uncollectible' };

export const statusOf = ({ status }: Subscription): string => STATUS[status];

/** The id of another object that belongs to this one, such as an invoice's payment. */
export const relatedId = (prefix: string, id: string): string => id.replace(/^([a-z]+_)?/, `${prefix}_`);

export const listJson = (data: object[], url: string, more = false): object => ({
  object: 'list',
  data,
  has_more: more,
  url,
});

export const customerJson = ({ id, name, email, metadata, createdAt }: Customer): object => ({
  id,
  object: 'customer',
  created: seconds(createdAt),
  email,
  livemode: false,
  metadata,
  name,
});

export const priceJson = ({ id, name, amount, currency, interval }: Price): object => ({
  id,
  object: 'price',
  active: true,
  billing_scheme: 'per_unit',
  currency,
  livemode: false,
  nickname: name,
  product: 'prod_sandbox',
  recurring: { interval, interval_count: 1, usage_type: 'licensed' },
  type: 'recurring',
  unit_amount: amount,
});

export function sessionJson({ pagesUrl }: Site, checkout: Checkout, subscription?: Subscription): object {
  const paid = subscription?.invoices[0]?.status === 'paid';
  return {
    id: checkout.id,
    object: 'checkout.session',
    amount_total: checkout.order.trialEnd ? 0 : checkout.price.amount,
    cancel_url: checkout.cancelUrl,
    client_reference_id: checkout.reference,
    created: seconds(checkout.createdAt),
    currency: checkout.price.currency,
    customer: checkout.customer.id,
    expires_at: seconds(checkout.expiresAt),
    invoice: subscription?.invoices[0]?.id ?? null,
    livemode: false,
    metadata: checkout.metadata,
    mode: 'subscription',
    payment_status: paid ? (checkout.order.trialEnd ? 'no_payment_required' : 'paid') : 'unpaid',
    status: checkout.status === 'completed' ? 'complete' : checkout.status,
    subscription: subscription?.id ?? null,
    success_url: checkout.successUrl,
    url: checkout.status === 'open' ? `${pagesUrl}/checkout/${checkout.id}` : null,
  };
}

export function subscriptionJson(site: Site, subscription: Subscription, expandInvoice = false): object {
  const { id, status, ending, pause, pendingChange, trialEnd } = subscription;
  const scheduled = ending && ending.at > ending.decidedAt ? ending : null;
  const latest = subscription.invoices.at(-1);
  const item = {
    id: relatedId('si', id),
    object: 'subscription_item',
    current_period_start: seconds(subscription.periodStart),
    current_period_end: seconds(subscription.periodEnd),
    price: priceJson(subscription.price),
    quantity: 1,
    subscription: id,
  };
  const reason = ending?.by === 'request' ? 'cancellation_requested' : 'payment_failed';
  const paused = {
    type: 'subscription',
    subscription: { type: 'pause_requested' },
    transitioned_at: seconds(pause?.from),
  };
  return {
    id,
    object: 'subscription',
    billing_cycle_anchor: seconds(subscription.anchor),
    billing_mode: { type: 'flexible' },
    cancel_at: seconds(scheduled?.at),
    cancel_at_period_end: scheduled?.flagged ?? false,
    canceled_at: seconds(ending?.decidedAt),
    cancellation_details: { comment: null, feedback: null, reason: ending ? reason : null },
    collection_method: 'charge_automatically',
    created: seconds(subscription.createdAt),
    currency: subscription.price.currency,
    customer: subscription.customer.id,
    ended_at: isOver(subscription) ? seconds(ending?.at) : null,
    items: listJson([item], `/v1/subscription_items?subscription=${id}`),
    latest_invoice: latest && (expandInvoice ? invoiceJson(site, subscription, latest) : latest.id),
    livemode: false,
    metadata: subscription.metadata,
    pause_collection:
      pause && pause.stops !== 'billing'
        ? { behavior: BEHAVIOR[pause.stops], resumes_at: seconds(pause.until) }
        : null,
    pending_update: pendingChange && {
      expires_at: seconds(pendingChange.expiresAt),
      subscription_items: [{ ...item, price: priceJson(pendingChange.price) }],
    },
    start_date: seconds(subscription.createdAt),
    status: STATUS[status],
    status_details: status === 'paused' ? { paused } : undefined,
    trial_end: seconds(trialEnd),
    trial_start: trialEnd && seconds(subscription.createdAt),
  };
}

export function invoiceJson({ pagesUrl }: Site, subscription: Subscription, invoice: Invoice): object {
  const { id, status, amount, price } = invoice;
  const place = subscription.invoices.indexOf(invoice);
  const closed = (wanted: Invoice['status']): number | null =>
    status === wanted ? seconds(invoice.closedAt) : null;
  const final = status !== 'draft';
  const line = {
    id: relatedId('il', id),
    object: 'line_item',
    amount,
    currency: price.currency,
    description: `${invoice.proration ? 'Remaining time on' : '1 ×'} ${price.name}`,
    parent: {
      type: 'subscription_item_details',
      subscription_item_details: {
        proration: invoice.proration,
        subscription: subscription.id,
        subscription_item: relatedId('si', subscription.id),
      },
    },
    period: { start: seconds(invoice.periodStart), end: seconds(invoice.periodEnd) },
    pricing: { type: 'price_details', price_details: { price: price.id, product: 'prod_sandbox' } },
    quantity: 1,
  };
  return {
    id,
    object: 'invoice',
    amount_due: amount,
    amount_paid: status === 'paid' ? amount : 0,
    amount_remaining: status === 'paid' ? 0 : amount,
    attempt_count: invoice.failures.length + (status === 'paid' && amount > 0 ? 1 : 0),
    billing_reason: BILLING_REASON[invoice.reason],
    collection_method: 'charge_automatically',
    created: seconds(invoice.createdAt),
    currency: price.currency,
    customer: subscription.customer.id,
    due_date: null,
    hosted_invoice_url: final ? `${pagesUrl}/invoices/${id}` : null,
    lines: listJson([line], `/v1/invoices/${id}/lines`),
    livemode: false,
    next_payment_attempt: seconds(invoice.retryAt),
    number: final ? `${subscription.invoiceSeries.slice(0, 8)}-${id.slice(-4)}` : null,
    parent: {
      type: 'subscription_details',
      subscription_details: { metadata: subscription.metadata, subscription: subscription.id },
    },
    // An invoice's own period looks back; only its lines say what it pays for.
    period_start: seconds((subscription.invoices[place - 1] ?? invoice).periodStart),
    period_end: seconds(invoice.periodStart),
    post_payment_credit_notes_amount: 0,
    status: status === 'written_off' ? 'uncollectible' : status,
    status_transitions: {
      finalized_at: final ? seconds(invoice.createdAt) : null,
      marked_uncollectible_at: closed('written_off'),
      paid_at: closed('paid'),
      voided_at: closed('void'),
    },
    subtotal: amount,
    total: amount,
  };
}

export const paymentJson = ({ id, amount, price, closedAt }: Invoice): object => ({
  id: relatedId('inpay', id),
  object: 'invoice_payment',
  amount_paid: amount,
  amount_requested: amount,
  currency: price.currency,
  invoice: id,
  is_default: true,
  payment: { type: 'payment_intent', payment_intent: relatedId('pi', id) },
  status: 'paid',
  status_transitions: { paid_at: seconds(closedAt) },
});

export const refundJson = ({ id, amount, price, refundedAt }: Invoice): object => ({
  id: relatedId('re', id),
  object: 'refund',
  amount,
  charge: relatedId('ch', id),
  created: seconds(refundedAt),
  currency: price.currency,
  payment_intent: relatedId('pi', id),
  status: 'succeeded',
});

export const refundedChargeJson = ({ customer }: Subscription, { id, amount, price }: Invoice): object => ({
  id: relatedId('ch', id),
  object: 'charge',
  amount,
  amount_refunded: amount,
  currency: price.currency,
  customer: customer.id,
  payment_intent: relatedId('pi', id),
  refunded: true,
  status: 'succeeded',
});
