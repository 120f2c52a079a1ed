import type { Api, State, Upcoming } from '@standing/sdk';

export interface Me {
  id: number;
  email: string;
  role: 'admin' | 'viewer';
  totp: boolean;
  signIn: number;
  csrfToken: string;
}

export interface Choice {
  id: string;
  name: string;
}

export interface Setup {
  now: string;
  product: string;
  sandbox: boolean;
  hasExample: boolean;
  policy: { trialDays: number; maxExtensions: number; pauseKeepsAccess: boolean };
  compPlan: string;
  plans: Choice[];
  providers: Choice[];
}

export interface Total {
  total: number;
  /** False when there are more. */
  exact?: boolean;
}

export interface Stats {
  accounts: number;
  byState: Record<State, number>;
  paying: number;
  conversion: { converted: number; lapsed: number; rate: number | null };
  trialsEnding: { count: number; before: string };
  failedPayments: number;
  comingDeletions: number;
  openAlerts: Total;
  webhooks: { pending: Total; failed: Total };
  pastDays: { day: string; trialsStarted: number; firstPayments: number }[];
  comingDays: { day: string; trialsEnding: number }[];
}

export interface Account extends Api.Account {
  /** `~` and its number once erased. */
  id: string;
  number: number;
  staff: boolean;
  providers: string[];
  /** Why the trial cannot be extended, if it cannot. */
  extensionRefusal: string | null;
}

export type Explained<T> = T & { explanation: string };
export type SubscriptionCommand = Exclude<Api.SubscriptionCommand, 'change-plan'>;

export interface Subscription extends Api.Subscription {
  dashboardUrl: string | null;
  refusals: Record<SubscriptionCommand, string | null>;
}

export interface AccountDetail extends Explained<Account> {
  periods: Upcoming[];
  subscriptions: Subscription[];
  customers: { provider: string; id: string }[];
  hold: { reason: string | null; placedAt: string; placedBy: string } | null;
  refusals: Record<'comp' | 'verify' | 'reread' | 'export' | 'hold', string | null>;
}

/** A row of any list that concerns an account. */
export interface AboutAccount {
  id: number;
  accountId: string | null;
  accountName?: string | null;
  accountNumber?: number | null;
}

export interface ReconciliationRun {
  status: 'running' | 'finished';
  dryRun: boolean;
  startedAt: string;
  finishedAt: string | null;
  total: number;
  checked: number;
  repaired: number;
  failed: number;
  repairs: { accountId: string | null; provider: string; subscriptionId: string; change: string }[];
  errors: { provider: string; message: string }[];
}
