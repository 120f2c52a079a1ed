import type { Policy } from '@standing/lifecycle';
import type { ProviderName } from '../model/objects';
import type { Action } from '../simulator/actions';

export type Step =
  | { action: 'subscribe'; provider: ProviderName; plan: 'first' | 'last'; interval?: 'year' }
  | { action: 'extend'; days: number; reason: string }
  | { action: 'comp'; reason: string }
  | { action: 'delete' }
  | Action;

export interface Story {
  id: string;
  name: string;
  /** How many days ago it signed up. */
  age: number;
  verified?: false;
  /** Each with the days since sign-up. */
  steps?: [day: number, step: Step][];
}

const subscribe = (provider: ProviderName, plan: 'first' | 'last', interval?: 'year'): Step => ({
  action: 'subscribe',
  provider,
  plan,
  interval,
});

export const stories = ({ trialDays, graceDays }: Policy): Story[] => [
  { id: 'sample-trial', name: 'Lantern Labs', age: trialDays / 4 },
  { id: 'sample-unverified', name: 'Quillwork', age: 0.2, verified: false },
  { id: 'sample-trial-ending', name: 'Tidewater Maps', age: trialDays * 0.92 },
  {
    id: 'sample-trial-extended',
    name: 'Copperleaf Health',
    age: trialDays + 3,
    steps: [
      [trialDays * 0.9, { action: 'extend', days: 14, reason: 'Their security review takes two more weeks' }],
    ],
  },
  { id: 'sample-trial-grace', name: 'Pinecone Audio', age: trialDays + graceDays / 3 },
  { id: 'sample-archived', name: 'Old Mill Games', age: trialDays + graceDays + 12 },
  {
    id: 'sample-complimentary',
    name: 'Open Atlas Foundation',
    age: 140,
    steps: [[6, { action: 'comp', reason: 'Open-source project' }]],
  },
  { id: 'sample-subscribed', name: 'Harbor Analytics', age: 110, steps: [[12, subscribe('stripe', 'last')]] },
  { id: 'sample-paypal', name: 'Juniper Studio', age: 55, steps: [[9, subscribe('paypal', 'first')]] },
  {
    id: 'sample-chargebee',
    name: 'Meridian Freight',
    age: 84,
    steps: [[17, subscribe('chargebee', 'last', 'year')]],
  },
  {
    id: 'sample-past-due',
    name: 'Bramble Books',
    age: 74,
    steps: [
      [8, subscribe('stripe', 'first')],
      [50, { action: 'break_card' }],
    ],
  },
  {
    id: 'sample-cancelling',
    name: 'Northlight Film',
    age: 62,
    steps: [
      [15, subscribe('stripe', 'last')],
      [58, { action: 'cancel' }],
    ],
  },
  {
    id: 'sample-paused',
    name: 'Alpine Outfitters',
    age: 46,
    steps: [
      [4, subscribe('chargebee', 'first')],
      [43, { action: 'pause' }],
    ],
  },
  {
    id: 'sample-past-due-grace',
    name: 'Foxglove Events',
    // A month, two weeks of retries, and the first days of grace.
    age: 10 + 31 + 14 + 1,
    steps: [
      [10, subscribe('stripe', 'first')],
      [30, { action: 'break_card' }],
    ],
  },
  {
    id: 'sample-deleted',
    name: 'Paper Kite',
    age: trialDays + graceDays + 60,
    steps: [[trialDays + graceDays + 40, { action: 'delete' }]],
  },
];
