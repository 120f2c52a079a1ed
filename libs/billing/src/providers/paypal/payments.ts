import { DAY, type Instant } from '@standing/lifecycle';
import type { Invoice, Snapshot } from '../provider';
import { latest } from '../replies';
import { coveredUntil, hasFreeTrial, lastPaidAtOf, nextChargeOf, startOf, trialEndOf } from './cycles';
import { minorUnits, type PayPalSubscription, type Transaction } from './shapes';

/** PayPal retries a failed charge for ten days before it counts it. A charge this late has failed. */
const LATE = 2 * DAY;

export interface Payments {
  lastPaidAt: Instant | null;
  paidThrough: Instant | null;
  /** Whether the latest charge is unpaid. */
  unpaid: boolean;
  overdueSince: Instant | null;
}

export function paymentsOf(
  subscription: PayPalSubscription,
  previous: Snapshot | null,
  now: Instant,
): Payments {
  const lastPaidAt = latest([lastPaidAtOf(subscription), previous?.lastPaidAt]);
  // What an earlier read saved stands until there is a new payment.
  const saved = previous?.lastPaidAt === lastPaidAt ? previous : null;
  const covered = saved?.paidThrough ?? coveredUntil(subscription);
  const running = subscription.status === 'ACTIVE';
  const next = running ? nextChargeOf(subscription) : null;
  // The date can lag behind the payment that settles it.
  const due = next !== null && (lastPaidAt ?? 0) < next ? next : null;
  const expected = due ?? (lastPaidAt === null && !hasFreeTrial(subscription) ? startOf(subscription) : null);

  const failedAt = subscription.billing_info?.last_failed_payment?.time ?? null;
  const counted = (subscription.billing_info?.failed_payments_count ?? 0) > 0;
  const inArrears = owes(subscription) && (lastPaidAt === null || (due ?? 0) > (covered ?? Infinity) + LATE);
  const failed =
    failedAt === null || failedAt === lastPaidAt ? counted || inArrears : failedAt > (lastPaidAt ?? 0);
  const unpaid = failed || (running ? now - (expected ?? now) > LATE : Boolean(saved?.overdueSince));

  if (!unpaid) {
    const earned = lastPaidAt !== null || hasFreeTrial(subscription);
    return { lastPaidAt, paidThrough: earned ? (due ?? covered) : null, unpaid, overdueSince: null };
  }
  const dates = [counted ? null : due, covered ?? trialEndOf(subscription), failedAt, due];
  const overdueSince = saved?.overdueSince ?? dates.find((date) => date !== null && date <= now) ?? null;
  return { lastPaidAt, paidThrough: covered, unpaid, overdueSince };
}

export const owes = ({ billing_info }: PayPalSubscription): boolean =>
  (billing_info?.outstanding_balance?.value ?? 0) > 0;

const INVOICE_STATUS: Record<string, Invoice['status']> = {
  COMPLETED: 'paid',
  PARTIALLY_REFUNDED: 'paid',
  HELD: 'paid',
  REFUNDED: 'refunded',
  REVERSED: 'refunded',
  DECLINED: 'failed',
  DENIED: 'failed',
  FAILED: 'failed',
};

export function toInvoice(subscriptionId: string, transaction: Transaction): Invoice {
  const gross = transaction.amount_with_breakdown?.gross_amount;
  return {
    id: transaction.id,
    subscriptionId,
    number: null,
    status: INVOICE_STATUS[transaction.status] ?? 'open',
    amount: gross ? minorUnits(gross) : 0,
    currency: gross?.currency_code?.toLowerCase() ?? '',
    issuedAt: transaction.time,
    url: null,
  };
}
