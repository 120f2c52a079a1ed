import type { IncomingHttpHeaders, OutgoingHttpHeaders } from 'node:http';
import type { Instant, Reading } from '@standing/lifecycle';

export type Interval = 'month' | 'year';

/** One fresh read of a subscription. Plain JSON, and equal for two reads between which nothing happened. */
export interface Snapshot extends Reading {
  id: string;
  /** At a provider without customers, the subscription's own id. */
  customerId: string;
  providerStatus: string;
  /** The prices of its items; the first that the config lists gives the plan. */
  priceIds: string[];
  /** When the next charge is due, if one is. */
  renewsAt: Instant | null;
  /** Whether a scheduled end can be undone. */
  reversible: boolean;
  /** Where the customer pays what is open, or approves it. */
  paymentUrl: string | null;
  /** The subscription in which this one lives on. */
  successorId: string | null;
  /** The payment whose refund would change this read, where a refund's event names no subscription. */
  invoiceId?: string;
}

export interface Invoice {
  id: string;
  subscriptionId: string | null;
  number: string | null;
  status: 'draft' | 'open' | 'paid' | 'failed' | 'refunded' | 'void';
  /** In the currency's minor unit. */
  amount: number;
  currency: string;
  issuedAt: Instant;
  url: string | null;
}

export interface CustomerRequest {
  accountId: string;
  name: string;
  email: string;
  /** The same in every attempt for one account, and stored on the customer, so that a retry can find it. */
  reference: string;
  /** An earlier attempt may have made the customer. */
  retry: boolean;
  idempotencyKey: string;
}

export interface CheckoutRequest {
  accountId: string;
  customerId: string | null;
  priceId: string;
  /** The adapter has the provider add the checkout's id to it, under `returnParameter`. */
  successUrl: string;
  cancelUrl: string;
  idempotencyKey: string;
}

export interface OpenedCheckout {
  id: string;
  url: string;
  expiresAt: Instant | null;
}

export interface CheckoutState {
  state: 'open' | 'completed' | 'expired';
  subscriptionId: string | null;
}

/** What an event is about. With neither id, it is of no use to us. */
export interface ProviderEvent {
  id: string;
  type: string;
  subscriptionId: string | null;
  customerId: string | null;
  /** Set when the event names a payment only, such as a refund. */
  invoiceId?: string;
}

export interface SubscriptionPage {
  subscriptions: { id: string; customerId: string }[];
  cursor: string | null;
}

export interface ProviderPrice {
  amount: number;
  currency: string;
  /** `month`, `year`, or a description of another interval. */
  interval: string;
  active: boolean;
}

export interface Command {
  subscription: Snapshot;
  idempotencyKey: string;
}

export interface PlanChange extends Command {
  fromPriceId: string;
  priceId: string;
  returnUrl: string;
}

/** One payment provider. Every failure is a `ProviderError`; a missing method is something it cannot do. */
export interface Provider {
  readonly name: string;
  readonly title: string;
  /** The query parameter that carries the checkout's id back to `successUrl`. */
  readonly returnParameter: string;

  createCustomer?(request: CustomerRequest): Promise<string>;
  /** Fails with `not_found` only when the customer has been deleted. */
  openCheckout(request: CheckoutRequest): Promise<OpenedCheckout>;
  readCheckout(id: string): Promise<CheckoutState>;
  /** Makes it unpayable. Succeeds too when it is no longer open. */
  closeCheckout?(id: string): Promise<void>;
  /** The provider's own page for changing the card. */
  portalUrl(customerId: string, returnUrl: string): Promise<string>;

  /** `previous` is the last stored read, for what a provider forgets. */
  readSubscription(id: string, previous: Snapshot | null): Promise<Snapshot>;
  /** Ended ones too. Fails with `not_found` for a customer that the provider does not know. */
  listSubscriptionIds(customerId: string): Promise<string[]>;
  /** Every subscription at the provider, a page at a time. */
  pageSubscriptions(cursor: string | null): Promise<SubscriptionPage>;
  /** Newest first, 100 at most. */
  listInvoices(customerId: string): Promise<Invoice[]>;
  readPrice(id: string): Promise<ProviderPrice>;

  /** At the period's end, unless `atOnce`. */
  cancel(command: Command & { atOnce: boolean }): Promise<void>;
  reactivate?(command: Command): Promise<void>;
  pause(command: Command): Promise<void>;
  resume(command: Command): Promise<void>;
  /** Gives a URL when the customer has to approve the change. */
  changePlan(command: PlanChange): Promise<string | null>;

  /** Checks the received bytes. Fails only when the check could not be made. */
  isAuthentic(body: Buffer, headers: IncomingHttpHeaders): Promise<boolean> | boolean;
  /** Null for JSON that is no event at all. Never fails. */
  readEvent(json: unknown): ProviderEvent | null;

  /** The subscription's page in the provider's dashboard. */
  dashboardUrl(subscriptionId: string): string;
}

export interface Outgoing {
  method: string;
  headers: OutgoingHttpHeaders;
  body?: string;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** One HTTP request. It follows no redirect. */
export type Send = (url: string, request: Outgoing) => Promise<Answer>;

export interface ProviderContext {
  env: Record<string, string | undefined>;
  /** Every request goes through this, which brings the time-out and the request budget. */
  send: Send;
  /** The service's clock. Signatures and tokens use real time. */
  now: () => Instant;
}

export interface ProviderDefinition {
  readonly name: string;
  /** Whether any of its settings is given. */
  isConfigured(env: ProviderContext['env']): boolean;
  /** The setting that points at real money, if one does: the sandbox refuses it. */
  liveSetting(env: ProviderContext['env']): string | null;
  /** Requests a minute that its lowest tier allows. */
  readonly requestsPerMinute: number;
  /** Fails with a `StartupError` on a bad setting. */
  create(context: ProviderContext): Provider;
}
