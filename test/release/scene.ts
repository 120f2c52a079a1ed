import { priceId, PROVIDERS } from '../support/simulator';

/** The sandbox's clock only runs ahead of real time, so a fixed date has to be decades away. */
export const START = Date.parse('2080-01-05T12:00:00Z');

const plan = (key: string, amount: number, features: string[]) => ({
  key,
  name: key,
  features,
  limits: { boards: amount / 100 },
  prices: PROVIDERS.map((provider) => ({
    provider,
    id: priceId(provider, key),
    interval: 'month',
    amount,
    currency: 'usd',
  })),
});

export const CONFIG = {
  product: {
    name: 'Acme Boards',
    url: 'https://app.example.com',
    billingUrl: 'https://app.example.com/billing',
    salesEmail: 'sales@example.com',
    logoUrl: 'https://app.example.com/logo.png',
    color: '#4f46e5',
  },
  policy: { preset: 'archive', deleteAfterDays: 30 },
  plans: [plan('starter', 1900, ['boards']), plan('growth', 4900, ['boards', 'insights'])],
  ignorePrices: ['price_of_another_product'],
  mail: { disabled: ['trial_extended'], replyTo: 'help@example.com', locale: 'en-GB' },
  retention: { maxDeletionsPerRun: 10 },
  reconciliation: { intervalHours: 6, endedIntervalDays: 7, alertAfterMinutes: 15 },
  wording: { 'feature.boards': 'Boards' },
};
