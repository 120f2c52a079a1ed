import { endOf, mayBecome, serves, STATUSES, statusAt, type SubscriptionFacts } from '@standing/lifecycle';
import { type Config, INTERVALS, iso } from '@standing/platform';
import { z } from 'zod';
import type { Provider } from '../providers/provider';
import type { Subscription } from './subscription.entity';

const COMMANDS = ['cancel', 'reactivate', 'pause', 'resume', 'change-plan'] as const;
export type CommandName = (typeof COMMANDS)[number];

const instant = z.iso.datetime().nullable();

export const subscriptionSchema = z.object({
  provider: z.string(),
  id: z.string(),
  status: z.enum(STATUSES),
  providerStatus: z.string(),
  plan: z.string(),
  price: z
    .object({ id: z.string(), interval: z.enum(INTERVALS), amount: z.int(), currency: z.string() })
    .nullable(),
  serves: z.boolean().describe('Whether it gives access now'),
  live: z.boolean().describe('Whether it rules out a new checkout'),
  renewsAt: instant,
  endsAt: instant,
  paidThrough: instant,
  accessRetained: z.boolean().nullable().describe('While paused, the stored decision'),
  paymentUrl: z.string().nullable().describe('Where the customer pays or approves what is open'),
  actions: z.array(z.enum(COMMANDS)).describe('The commands that it takes now'),
  readAt: z.iso.datetime(),
});

export type SubscriptionView = z.output<typeof subscriptionSchema>;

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
