import { DAY } from '@standing/lifecycle';
import { line } from '@standing/platform';
import { z } from 'zod';
import { forgive, openInvoices, refund } from '../model/invoicing';
import { type Price, PROVIDERS, type Subscription } from '../model/objects';
import { changePrice } from '../model/price-change';
import { insist } from '../model/refusal';
import { cancel, fixCard, pause, reactivate, resume, subscribe } from '../model/subscribing';
import { addCustomer, newSubscriptionId } from './checkouts';
import type { SimulatorStore } from './simulator-store';

export const action = z.discriminatedUnion('action', [
  z.strictObject({
    action: z.enum([
      'break_card',
      'fix_card',
      'approve',
      'reactivate',
      'pause',
      'resume',
      'refund',
      'write_off',
    ]),
  }),
  z.strictObject({ action: z.literal('cancel'), atOnce: z.boolean().optional() }),
  z.strictObject({ action: z.literal('change_price'), priceId: line(255) }),
]);
export type Action = z.output<typeof action>;

export const dashboardOrder = z.strictObject({
  provider: z.enum(PROVIDERS),
  priceId: line(255),
  customerId: line(255).optional(),
  accountId: line(128).optional().describe('Noted on a new customer, as a checkout would'),
  trialDays: z.int().min(1).max(730).optional(),
});

/** The dashboard can sell what the config does not list. */
const anyPrice = ({ prices }: SimulatorStore, id: string): Price =>
  prices.find((price) => price.id === id) ?? {
    id,
    name: id,
    amount: 9900,
    currency: 'usd',
    interval: 'month',
  };

/** What a customer, a bank or the merchant does at the provider, behind Standing's back. */
export function act(store: SimulatorStore, subscription: Subscription, request: Action): void {
  const { moment } = store;
  const { now, providerRules } = moment;
  switch (request.action) {
    case 'break_card':
      subscription.cardWorks = false;
      return;
    case 'fix_card':
      return fixCard(moment, subscription);
    case 'approve': {
      const { status, pendingChange } = subscription;
      insist(status === 'incomplete' || pendingChange, 'Nothing waits for approval.');
      return pendingChange && providerRules.prorates === 'next_period'
        ? changePrice(moment, subscription, pendingChange.price, providerRules.prorates)
        : fixCard(moment, subscription);
    }
    case 'cancel':
      return cancel(
        moment,
        subscription,
        request.atOnce || !providerRules.schedulesEnds ? now : subscription.periodEnd,
      );
    case 'reactivate':
      return reactivate(moment, subscription);
    case 'pause':
      return pause(moment, subscription, { stops: providerRules.pauseStops, from: now, until: null });
    case 'resume':
      return resume(moment, subscription);
    case 'refund':
      return refund(moment, subscription);
    case 'write_off': {
      const open = openInvoices(subscription);
      insist(open.length > 0, 'No invoice is open.');
      return open.forEach((invoice) => forgive(moment, subscription, invoice, 'written_off'));
    }
    case 'change_price':
      return changePrice(moment, subscription, anyPrice(store, request.priceId), providerRules.prorates);
  }
}

export async function sellInDashboard(
  store: SimulatorStore,
  { customerId, accountId, priceId, trialDays }: z.output<typeof dashboardOrder>,
): Promise<Subscription> {
  const { moment, dialect } = store;
  const [known] = customerId ? await store.list('customer', { id: customerId }) : [];
  // Where there are no customers, each subscription is its own.
  const id = (!dialect.hasCustomers && !known && customerId) || newSubscriptionId(store);
  const customer = dialect.hasCustomers
    ? (known ?? (await addCustomer(store, { id: customerId, accountId })))
    : await addCustomer(store, { id, accountId: accountId ?? known?.accountId });
  const trialEnd = trialDays ? moment.now + trialDays * DAY : null;
  return store.add(
    subscribe(moment, { id, customer, price: anyPrice(store, priceId), metadata: {}, trialEnd }, true),
  );
}
