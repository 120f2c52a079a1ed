import { fill, type Interval, money, type Plan, type Price } from '@standing/portal/browser';
import type { ReactNode } from 'react';
import { say, wording } from '../setup';

export const rate = (price: Price): string => `${money(price)} ${say(`plans.per.${price.interval}`)}`;

export const priceOf = (plan: Plan, provider: string, interval: Interval): Price | undefined =>
  plan.prices.find((price) => price.provider === provider && price.interval === interval);

const spaced = (key: string): string => key.replace(/[_.-]/g, ' ');

/** A feature that has a limit of the same name is listed once, with its number. */
function contentsOf({ features, limits }: Plan): string[] {
  return [
    ...Object.entries(limits).map(([key, count]) =>
      fill(wording[`limit.${key}`] ?? wording['plans.limit'], {
        count: count.toLocaleString(),
        name: spaced(key),
      }),
    ),
    ...features
      .filter((key) => !(key in limits))
      .map((key) => wording[`feature.${key}`] ?? spaced(key).replace(/^./, (letter) => letter.toUpperCase())),
  ];
}

interface Props {
  plan: Plan;
  provider: string;
  interval: Interval;
  yours: boolean;
  children: ReactNode;
}

export function PlanCard({ plan, provider, interval, yours, children }: Props): ReactNode {
  const [price, monthly] = [priceOf(plan, provider, interval), priceOf(plan, provider, 'month')];
  const saving =
    interval === 'year' && price && monthly?.currency === price.currency
      ? 12 * monthly.amount - price.amount
      : 0;
  return (
    <li className={`plan ${yours ? 'yours' : ''}`}>
      <header>
        <h3>{plan.name}</h3>
        {yours && <span className="tag info">{say('plans.yours')}</span>}
      </header>
      {price && (
        <p>
          <strong>{money(price)}</strong> <span>{say(`plans.per.${interval}`)}</span>
        </p>
      )}
      {!price && plan.prices.length > 0 && <p>{say('plans.noPrice')}</p>}
      {price && saving > 0 && (
        <p className="saving">{say('plans.saving', { amount: money({ ...price, amount: saving }) })}</p>
      )}
      <ul>
        {contentsOf(plan).map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      {children}
    </li>
  );
}
