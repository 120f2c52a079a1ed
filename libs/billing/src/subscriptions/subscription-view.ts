import { endOf, mayBecome, serves, STATUSES, statusAt, type SubscriptionFacts } from '@standing/lifecycle';
import { type Config, iso, priceSchema } from '@standing/platform';
import { z } from 'zod';
import type { Provider } from '../providers/provider';
import type { Subscription } from './subscription.entity';

const COMMANDS = ['cancel', 'reactivate', 'pause', 'resume', 'change-plan'] as const;
export type CommandName = (typeof COMMANDS)[number];

const instant = z.iso.datetime().nullable();

export const subscriptionSchema = z
  .object({
    provider: z.string(),
    id: z.string(),
    status: z.enum(STATUSES),
    providerStatus: z.string(),
    plan: z.string(),
    price: priceSchema.nullable(),
    serves: z.boolean().describe('Whether it gives access now'),
    live: z.boolean().describe('Whether it rules out a new checkout'),
    renewsAt: instant,
    endsAt: instant,
    paidThrough: instant,
    accessRetained: z.boolean().nullable().describe('While paused, the stored decision'),
    paymentUrl: z.string().nullable().describe('Where the customer pays or approves what is open'),
    actions: z
      .array(z.enum(COMMANDS).meta({ id: 'SubscriptionCommand' }))
      .describe('The commands that it takes now'),
    readAt: z.iso.datetime(),
  })
  .meta({ id: 'Subscription' });

export type SubscriptionView = z.output<typeof subscriptionSchema>;

export const invoiceSchema = z
  .object({
    provider: z.string(),
    id: z.string(),
    subscriptionId: z.string().nullable(),
    number: z.string().nullable(),
    status: z.enum(['draft', 'open', 'paid', 'failed', 'refunded', 'void']),
    amount: z.int().describe("In the currency's minor unit"),
    currency: z.string(),
    issuedAt: z.iso.datetime(),
    url: z.string().nullable(),
  })
  .meta({ id: 'Invoice' });

export type InvoiceView = z.output<typeof invoiceSchema>;

export function subscriptionView(
  { provider: name, id, snapshot, readAt }: Subscription,
  facts: SubscriptionFacts,
  provider: Provider | undefined,
  config: Config,
  now: number,
): SubscriptionView {
  const { policy } = config;
  const status = statusAt(facts, policy, now);
  const serving = serves(facts, policy, now);
  const endsAt = endOf(facts, policy);
  const ending = endsAt !== null && now < endsAt;
  const live = status === 'cancelled' ? snapshot.reversible : status !== 'pending' && status !== 'expired';
  const allowed: Record<CommandName, boolean> = {
    // One that does not serve is ended at once, to make way for a new one.
    cancel: live && (!serving || (mayBecome(status, 'cancelled') && !ending)),
    reactivate: live && ending && snapshot.reversible && provider?.reactivate !== undefined,
    pause: mayBecome(status, 'paused'),
    resume: status === 'paused',
    'change-plan': status === 'active' || status === 'trialing',
  };
  const price = config.findPrice(name, snapshot.priceIds)?.price;
  return {
    provider: name,
    id,
    status,
    providerStatus: snapshot.providerStatus,
    plan: facts.plan,
    price: price
      ? { id: price.id, interval: price.interval, amount: price.amount, currency: price.currency }
      : null,
    serves: serving,
    live,
    renewsAt: iso(snapshot.renewsAt),
    endsAt: iso(endsAt),
    paidThrough: iso(snapshot.paidThrough),
    accessRetained: facts.pause?.accessRetained ?? null,
    paymentUrl: snapshot.paymentUrl,
    actions: provider ? COMMANDS.filter((command) => allowed[command]) : [],
    readAt: readAt.toISOString(),
  };
}
