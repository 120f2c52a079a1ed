import { iso } from '@standing/platform';
import { isOver } from '../model/invoicing';
import type { Checkout, Customer, Subscription } from '../model/objects';
import type { SimulatorStore } from './simulator-store';

/** The simulator's own objects, as the control API shows them. */
export const showCustomer = ({ provider, id, name, email, createdAt }: Customer): object => ({
  provider,
  id,
  name,
  email,
  createdAt: iso(createdAt),
});

export const showCheckout = ({ pagesUrl }: SimulatorStore, checkout: Checkout): object => ({
  provider: checkout.provider,
  id: checkout.id,
  customerId: checkout.customer.id,
  priceId: checkout.price.id,
  status: checkout.status,
  url: `${pagesUrl}/checkout/${checkout.id}`,
  expiresAt: iso(checkout.expiresAt),
  subscriptionId: checkout.status === 'completed' ? checkout.order.id : null,
});

export const showInvoices = ({ provider, id, invoices }: Subscription): object[] =>
  invoices.map((invoice) => ({
    provider,
    id: invoice.id,
    subscriptionId: id,
    status: invoice.status,
    amount: invoice.amount,
    createdAt: iso(invoice.createdAt),
    periodEnd: iso(invoice.periodEnd),
    failures: invoice.failures.map((at) => iso(at)),
    retryAt: iso(invoice.retryAt),
    refunded: invoice.refundedAt !== null,
  }));

export const showSubscription = ({ dialect }: SimulatorStore, subscription: Subscription): object => ({
  provider: subscription.provider,
  id: subscription.id,
  customerId: subscription.customer.id,
  priceId: subscription.price.id,
  status: subscription.status,
  providerStatus: dialect.statusOf(subscription),
  cardWorks: subscription.cardWorks,
  paused: subscription.pause !== null,
  periodStart: iso(subscription.periodStart),
  periodEnd: iso(subscription.periodEnd),
  endsAt: iso(subscription.ending?.at ?? null),
  live: !isOver(subscription),
  invoices: showInvoices(subscription),
});
