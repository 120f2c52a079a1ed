import type { Instant } from '@standing/lifecycle';
import { randomId } from '../../model/ids';
import { openInvoices } from '../../model/invoicing';
import { decimal } from '../../model/money';
import type { Checkout, Invoice, Price, Subscription } from '../../model/objects';
import type { Site } from '../dialect';

const API = 'https://api.sandbox.paypal.com';

const STATUS: Record<Subscription['status'], string> = {
  incomplete: 'APPROVED',
  abandoned: 'CANCELLED',
  trialing: 'ACTIVE',
  active: 'ACTIVE',
  past_due: 'ACTIVE',
  unpaid: 'SUSPENDED',
  paused: 'SUSPENDED',
  ended: 'CANCELLED',
};

export const statusOf = ({ status }: Subscription): string => STATUS[status];

export const time = (instant: Instant): string => `${new Date(instant).toISOString().slice(0, 19)}Z`;

/** PayPal drops a last zero: "19.0". */
const money = (amount: number, { currency }: Price): object => ({
  currency_code: currency.toUpperCase(),
  value: decimal(amount, currency).replace(/(\.\d)0$/, '$1'),
});

export const errorJson = (name: string, message: string, issue?: string, field?: string): object => ({
  name,
  message,
  debug_id: randomId(13).toLowerCase(),
  details: issue && [{ issue, field: field && `/${field}`, description: message }],
});

export const selfLink = (path: string): object => ({ href: API + path, rel: 'self', method: 'GET' });
export const approveLink = (href: string): object => ({ href, rel: 'approve', method: 'GET' });

export function planJson(price: Price, trialDays = 0): object {
  const cycle = (tenure: string, amount: number, unit: string, count: number): object => ({
    pricing_scheme: { fixed_price: money(amount, price) },
    frequency: { interval_unit: unit, interval_count: count },
    tenure_type: tenure,
    sequence: tenure === 'REGULAR' && trialDays ? 2 : 1,
    total_cycles: tenure === 'TRIAL' ? 1 : 0,
  });
  return {
    product_id: 'PROD-SANDBOX',
    name: price.name,
    billing_cycles: [
      ...(trialDays ? [cycle('TRIAL', 0, 'DAY', trialDays)] : []),
      cycle('REGULAR', price.amount, price.interval.toUpperCase(), 1),
    ],
    payment_preferences: { service_type: 'PREPAID', auto_bill_outstanding: true },
  };
}

const commonJson = ({ id, price, customer, createdAt }: Checkout | Subscription): object => ({
  id,
  plan_id: price.id,
  start_time: time(createdAt),
  quantity: '1',
  create_time: time(createdAt),
  custom_id: customer.accountId ?? undefined,
  plan_overridden: false,
});

/** At PayPal a checkout is the subscription itself, before the payer agrees. */
export const pendingJson = ({ pagesUrl }: Site, checkout: Checkout, fields = ''): object => ({
  status: 'APPROVAL_PENDING',
  ...commonJson(checkout),
  plan: fields.includes('plan') ? planJson(checkout.price) : undefined,
  links: [
    approveLink(`${pagesUrl}/checkout/${checkout.id}`),
    selfLink(`/v1/billing/subscriptions/${checkout.id}`),
  ],
});

export function subscriptionJson(site: Site, subscription: Subscription, fields = ''): object {
  const { id, status, price, createdAt, trialEnd, customer } = subscription;
  const trialDays = trialEnd ? Math.round((trialEnd - createdAt) / 86_400_000) : 0;
  const changed = time(subscription.updatedAt);
  return {
    status: STATUS[status],
    status_update_time: changed,
    ...commonJson(subscription),
    update_time: changed,
    subscriber: {
      email_address: customer.email ?? 'payer@example.com',
      payer_id: subscription.invoiceSeries,
    },
    billing_info: status === 'incomplete' ? undefined : billingJson(site, subscription, fields),
    plan: fields.includes('plan') ? planJson(price, trialDays) : undefined,
    links: [selfLink(`/v1/billing/subscriptions/${id}`)],
  };
}

/** A failed payment joins the balance only once its retries are over. */
export const debtsOf = (subscription: Subscription): Invoice[] =>
  openInvoices(subscription).filter(({ gaveUpAt }) => gaveUpAt !== null);

function billingJson({ settings }: Site, subscription: Subscription, fields: string): object {
  const { invoices, price, trialEnd } = subscription;
  const debts = debtsOf(subscription);
  const retrying = openInvoices(subscription).find(({ gaveUpAt }) => gaveUpAt === null);
  const paid = invoices.findLast(({ status, amount }) => status === 'paid' && amount > 0);
  const failed = invoices.findLast(
    ({ failures, gaveUpAt }) => failures.length > 0 && (gaveUpAt !== null || !settings.quietFailures),
  );
  const execution = (tenure: string, sequence: number, completed: number, total: number): object => ({
    tenure_type: tenure,
    sequence,
    cycles_completed: completed,
    cycles_remaining: 0,
    total_cycles: total,
  });
  const billed = invoices.filter((invoice) => invoice !== retrying && invoice.status !== 'void').length;
  return {
    outstanding_balance: money(
      debts.reduce((sum, { amount }) => sum + amount, 0),
      price,
    ),
    cycle_executions: [
      ...(trialEnd ? [execution('TRIAL', 1, 1, 1)] : []),
      execution('REGULAR', trialEnd ? 2 : 1, billed, 0),
    ],
    last_payment: paid && {
      amount: money(paid.amount, paid.price),
      time: time(paid.closedAt ?? paid.createdAt),
    },
    next_billing_time:
      statusOf(subscription) === 'ACTIVE' ? time(retrying?.periodStart ?? subscription.periodEnd) : undefined,
    failed_payments_count: debts.filter(({ createdAt }) => createdAt > (paid?.createdAt ?? 0)).length,
    last_failed_payment: failed && fields.includes('last_failed_payment') ? failureJson(failed) : undefined,
  };
}

const failureJson = ({ amount, price, failures, retryAt }: Invoice): object => ({
  amount: money(amount, price),
  time: time(Math.max(...failures)),
  reason_code: 'PAYMENT_DENIED',
  next_payment_retry_time: retryAt ? time(retryAt) : undefined,
});

/** Newest first. */
export function transactionsOf(
  { settings }: Site,
  { invoices }: Subscription,
): { at: Instant; json: object }[] {
  return invoices
    .flatMap(({ id, status, amount, price, failures, closedAt, refundedAt }) => {
      const transaction = (id: string, status: string, at: Instant): { at: Instant; json: object } => ({
        at,
        json: {
          status,
          id,
          amount_with_breakdown: {
            gross_amount: {
              currency_code: price.currency.toUpperCase(),
              value: decimal(amount, price.currency),
            },
          },
          time: new Date(at).toISOString(),
        },
      });
      const declined = settings.quietFailures ? [] : failures;
      return [
        ...declined.map((at, attempt) =>
          transaction(`${attempt}${id.slice(1, -4)}D${id.slice(-3)}`, 'DECLINED', at),
        ),
        ...(status === 'paid' && closedAt
          ? [transaction(id, refundedAt ? 'REFUNDED' : 'COMPLETED', closedAt)]
          : []),
      ];
    })
    .reverse();
}
