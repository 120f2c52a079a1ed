import type { Subscription, WordingKey } from '@standing/portal/browser';
import { type ReactNode, useState } from 'react';
import { day } from '../../shared/format';
import { Button } from '../parts/button';
import { Confirmation } from '../parts/confirmation';
import { Trouble } from '../parts/trouble';
import { planName, providers, providerTitle, say } from '../setup';
import { type Command, useCommand } from './account';
import { rate } from './plan-card';
import { PlanPicker } from './plan-picker';
import { BACK_URL } from './visit';

const owes = ({ status }: Subscription): boolean => status === 'past_due' || status === 'suspended';
export const awaitsApproval = ({ status }: Subscription): boolean =>
  status === 'pending' || status === 'incomplete';

function consequenceOfCancelling(subscription: Subscription): string {
  if (!subscription.serves) return say('cancel.atOnce');
  const reversible = providers.some(
    ({ name, canReactivate }) => name === subscription.provider && canReactivate,
  );
  const undoing = say(reversible ? 'cancel.reversible' : 'cancel.final', {
    provider: providerTitle(subscription.provider),
  });
  return `${say(owes(subscription) ? 'cancel.unpaid' : 'cancel.atPeriodEnd')} ${undoing}`;
}

function Facts({ subscription }: { subscription: Subscription }): ReactNode {
  const { plan, price, provider, status, renewsAt, endsAt } = subscription;
  const renews = !endsAt && (status === 'active' || status === 'trialing');
  const facts: [WordingKey, string | null][] = [
    ['subscription.plan', planName(plan)],
    ['subscription.price', price && rate(price)],
    ['subscription.renews', renews && renewsAt ? day(renewsAt) : null],
    ['subscription.ends', endsAt && day(endsAt)],
    ['subscription.provider', providerTitle(provider)],
  ];
  return (
    <dl>
      {facts
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{say(label)}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** One subscription, with whatever can be done to it now. */
export function SubscriptionCard({ subscription }: { subscription: Subscription }): ReactNode {
  const { id: subscriptionId, status, actions, paymentUrl, serves, live } = subscription;
  const [changing, setChanging] = useState(false);
  const command = useCommand();
  const busy = (path: string): boolean => command.isPending && command.variables.path === path;
  const button = (label: WordingKey, path: string, body: Command['body'], look?: 'primary'): ReactNode => (
    <Button look={look} busy={busy(path)} onClick={() => command.mutate({ path, body })}>
      {say(label)}
    </Button>
  );
  const portal = (label: WordingKey, look?: 'primary'): ReactNode =>
    button(label, 'portal', { returnUrl: BACK_URL }, look);
  const [owing, awaiting] = [owes(subscription), awaitsApproval(subscription)];
  const tone = owing ? 'danger' : status === 'active' || status === 'trialing' ? 'good' : 'warning';

  return (
    <>
      <section className="card">
        <header>
          <h2>{say('subscription.title')}</h2>
          <span className={`tag ${tone}`}>{say(`subscription.${status}`)}</span>
        </header>
        <Facts subscription={subscription} />
        <Trouble failure={command.error} retry={command.retry} />
        <div className="actions">
          {owing && portal('action.updateCard', 'primary')}
          {paymentUrl && (
            <a className={`button ${awaiting ? 'primary' : ''}`} href={paymentUrl}>
              {say(awaiting ? 'action.finishPayment' : 'action.payInvoice')}
            </a>
          )}
          {awaiting && live && !paymentUrl && portal('action.finishPayment', 'primary')}
          {actions.includes('resume') &&
            button('action.resume', 'subscription/resume', { subscriptionId }, 'primary')}
          {actions.includes('reactivate') &&
            button(
              'action.reactivate',
              'subscription/reactivate',
              { subscriptionId },
              owing ? undefined : 'primary',
            )}
          {live && !owing && !awaiting && portal('action.manage')}
          {actions.includes('change-plan') && (
            <button
              type="button"
              className="button"
              aria-expanded={changing}
              onClick={() => setChanging(!changing)}
            >
              {say('action.changePlan')}
            </button>
          )}
          {actions.includes('cancel') && (
            <Confirmation
              danger
              label={say(serves ? 'action.cancel' : 'action.end')}
              title={say('cancel.title')}
              text={consequenceOfCancelling(subscription)}
              decline={say('cancel.keep')}
              busy={busy('subscription/cancel')}
              onConfirm={() => command.mutate({ path: 'subscription/cancel', body: { subscriptionId } })}
            />
          )}
        </div>
      </section>
      {changing && actions.includes('change-plan') && (
        <PlanPicker
          plan={subscription.plan}
          subscription={subscription}
          onChanged={() => setChanging(false)}
        />
      )}
    </>
  );
}
