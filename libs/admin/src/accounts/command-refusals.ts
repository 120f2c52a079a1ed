import type { Provider, SubscriptionView } from '@standing/billing';

export const SUPPORT_COMMANDS = ['cancel', 'reactivate', 'pause', 'resume'] as const;
type Name = (typeof SUPPORT_COMMANDS)[number];

function why(
  name: Name,
  { status, endsAt, provider: providerName }: SubscriptionView,
  provider: Provider | undefined,
): string {
  if (!provider) return `${providerName} has no settings here.`;
  if (name === 'resume') return 'It is not paused.';
  if (name === 'reactivate')
    return endsAt ? `${provider.title} cannot undo this cancellation.` : 'It is not set to end.';
  if (name === 'cancel' && endsAt) return 'It is cancelled already.';
  return status === 'paused' ? 'It is paused already.' : `Not while it is ${status.replace('_', ' ')}.`;
}

/** Billing decides which commands a subscription takes. This puts the others' refusals into words. */
export const commandRefusals = (
  subscription: SubscriptionView,
  provider: Provider | undefined,
): Record<string, string | null> =>
  Object.fromEntries(
    SUPPORT_COMMANDS.map((name) => [
      name,
      subscription.actions.includes(name) ? null : why(name, subscription, provider),
    ]),
  );
