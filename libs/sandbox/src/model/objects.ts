import type { Instant } from '@standing/lifecycle';

export const PROVIDERS = ['stripe', 'paypal', 'chargebee'] as const;
export type ProviderName = (typeof PROVIDERS)[number];
export type Metadata = Record<string, string>;

export interface Price {
  id: string;
  name: string;
  amount: number;
  currency: string;
  interval: 'month' | 'year';
}

interface Stored<Kind> {
  kind: Kind;
  provider: ProviderName;
  id: string;
  createdAt: Instant;
}

export interface Customer extends Stored<'customer'> {
  accountId: string | null;
  name: string | null;
  email: string | null;
  metadata: Metadata;
}

export interface Checkout extends Stored<'checkout'> {
  customer: Customer;
  price: Price;
  status: 'open' | 'completed' | 'expired';
  expiresAt: Instant;
  successUrl: string | null;
  cancelUrl: string | null;
  /** The merchant's own text, handed back unchanged. */
  reference: string | null;
  metadata: Metadata;
  /** The subscription that paying makes. It exists once the checkout is completed. */
  order: { id: string; metadata: Metadata; trialEnd: Instant | null };
}

export interface Portal extends Stored<'portal'> {
  customer: Customer;
  returnUrl: string | null;
}

export interface Invoice {
  id: string;
  reason: 'first' | 'renewal' | 'change';
  status: 'draft' | 'open' | 'paid' | 'void' | 'written_off';
  price: Price;
  amount: number;
  /** It bills the difference for the rest of a period, and no period of its own. */
  proration: boolean;
  periodStart: Instant;
  periodEnd: Instant;
  createdAt: Instant;
  failures: Instant[];
  retryAt: Instant | null;
  gaveUpAt: Instant | null;
  /** When it was paid, voided or written off. */
  closedAt: Instant | null;
  refundedAt: Instant | null;
}

export interface Pause {
  /** `billing` freezes the period. The others let it run on, and say what becomes of its invoices. */
  stops: 'billing' | 'void' | 'draft' | 'written_off';
  from: Instant;
  until: Instant | null;
}

export interface Subscription extends Stored<'subscription'> {
  customer: Customer;
  price: Price;
  metadata: Metadata;
  /** `abandoned`: its first payment never came. `unpaid`: the retries are over. */
  status: 'incomplete' | 'abandoned' | 'trialing' | 'active' | 'past_due' | 'unpaid' | 'paused' | 'ended';
  updatedAt: Instant;
  /** Rises with every change. */
  version: number;
  cardWorks: boolean;
  /** Periods end on this instant's day of the month. */
  anchor: Instant;
  periodStart: Instant;
  periodEnd: Instant;
  trialEnd: Instant | null;
  /** Set while an end is scheduled, and once it has ended. */
  ending: { at: Instant; decidedAt: Instant; by: 'request' | 'non_payment'; flagged?: boolean } | null;
  pause: Pause | null;
  /** A new price that waits for a payment or for the payer's consent. */
  pendingChange: { price: Price; expiresAt: Instant; returnUrl?: string; cancelUrl?: string } | null;
  /** Prorations that the next invoice takes in. */
  balance: number;
  /** Every invoice's id holds it. */
  invoiceSeries: string;
  /** Oldest first. */
  invoices: Invoice[];
}

export interface Objects {
  customer: Customer;
  checkout: Checkout;
  portal: Portal;
  subscription: Subscription;
}
export type AnyObject = Objects[keyof Objects];
