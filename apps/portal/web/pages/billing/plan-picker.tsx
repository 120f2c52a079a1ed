import type { Interval, Plan, Subscription } from '@standing/portal/browser';
import type { Api } from '@standing/sdk';
import { type ReactNode, useState } from 'react';
import { Button } from '../parts/button';
import { Choice } from '../parts/choice';
import { Confirmation } from '../parts/confirmation';
import { Trouble } from '../parts/trouble';
import { plans, product, providerTitle, say } from '../setup';
import { useCommand } from './account';
import { PlanCard, priceOf, rate } from './plan-card';
import { BACK_URL, SUCCESS_URL } from './visit';

const INTERVALS: Interval[] = ['month', 'year'];
const prices = plans.flatMap((plan) => plan.prices);

interface Props {
  plan: string;
  /** Given to change its plan, which keeps its provider. Without it, choosing starts a checkout. */
  subscription?: Subscription;
  onChanged?: () => void;
}

export function PlanPicker({ plan: yours, subscription, onChanged }: Props): ReactNode {
  const sellers = subscription
    ? [subscription.provider]
    : [...new Set(prices.map(({ provider }) => provider))];
  const [provider, setProvider] = useState(sellers[0] ?? '');
  const [wanted, setWanted] = useState(subscription?.price?.interval ?? 'month');
  const intervals = INTERVALS.filter((one) => plans.some((plan) => priceOf(plan, provider, one)));
  const interval = intervals.includes(wanted) ? wanted : (intervals[0] ?? wanted);
  const command = useCommand(onChanged);
  const [chosen, setChosen] = useState<Plan>();
  const isYours = ({ key }: Plan): boolean =>
    key === yours && (subscription?.price?.interval ?? interval) === interval;

  function choose(plan: Plan): void {
    const order = { plan: plan.key, interval };
    setChosen(plan);
    command.mutate(
      subscription
        ? {
            path: 'subscription/change-plan',
            body: { ...order, subscriptionId: subscription.id, returnUrl: BACK_URL } satisfies Api.PlanChange,
          }
        : {
            path: 'checkout',
            body: { ...order, provider, successUrl: SUCCESS_URL, cancelUrl: BACK_URL } satisfies Api.Purchase,
          },
    );
  }

  function actionFor(plan: Plan): ReactNode {
    const price = priceOf(plan, provider, interval);
    const busy = command.isPending && chosen === plan;
    const values = { plan: plan.name, provider: providerTitle(provider) };
    if (subscription && isYours(plan)) return null;
    if (!price) return <ContactSales />;
    return subscription ? (
      <Confirmation
        label={say('plans.switch', values)}
        title={say('plans.change.title', values)}
        text={say('plans.change.text', { ...values, price: rate(price) })}
        decline={say('action.goBack')}
        busy={busy}
        onConfirm={() => choose(plan)}
      />
    ) : (
      <Button look={isYours(plan) ? 'primary' : undefined} busy={busy} onClick={() => choose(plan)}>
        {say('plans.subscribe', values)}
      </Button>
    );
  }

  return (
    <section className="card">
      <h2>{say(subscription ? 'action.changePlan' : 'plans.title')}</h2>
      {!subscription && <p>{say('plans.text')}</p>}
      <div className="choices">
        <Choice
          legend={say('plans.interval')}
          options={intervals.map((one) => [one, say(`plans.${one}`)])}
          value={interval}
          onChange={setWanted}
        />
        <Choice
          legend={say('plans.provider')}
          options={sellers.map((name) => [name, providerTitle(name)])}
          value={provider}
          onChange={setProvider}
        />
      </div>
      <Trouble failure={command.error} retry={command.retry} />
      <ul className="plans">
        {plans.map((plan) => (
          <PlanCard key={plan.key} plan={plan} provider={provider} interval={interval} yours={isYours(plan)}>
            {actionFor(plan)}
          </PlanCard>
        ))}
      </ul>
    </section>
  );
}

function ContactSales(): ReactNode {
  if (!product.salesEmail) return null;
  return (
    <a className="button" href={`mailto:${product.salesEmail}`}>
      {say('action.contactSales')}
    </a>
  );
}
