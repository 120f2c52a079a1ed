import type { Standing, State } from '../standing';

export type Interval = 'month' | 'year';

export interface List<Item> {
  data: Item[];
  total: number;
}

export interface AccountFields {
  name: string;
  email: string;
  plan?: string;
  timeZone?: string;
}

export interface NewAccount extends AccountFields {
  id: string;
  /** True starts the trial now, with no verification mail. */
  verified?: boolean;
  /** One that exists at a provider already. Where the provider has no customers, a subscription's id. */
  customer?: { provider: string; id: string };
}

export interface Account {
  id: string;
  /** Null once the account is erased, like `email`. */
  name: string | null;
  email: string | null;
  timeZone: string;
  state: State;
  plan: string;
  selectedPlan: string;
  verified: boolean;
  verifiedAt: string | null;
  trialEndsAt: string | null;
  extensions: number;
  comp: boolean;
  createdAt: string;
  standing: Standing;
}

export interface MemberToken {
  token: string;
  billingUrl: string;
  expiresAt: string;
}

export interface Price {
  id: string;
  interval: Interval;
  /** In the currency's minor unit. */
  amount: number;
  currency: string;
}

export interface Plan {
  key: string;
  name: string;
  features: string[];
  limits: Record<string, number>;
  prices: (Price & { provider: string })[];
}

export interface Purchase {
  plan: string;
  interval?: Interval;
  provider?: string;
  successUrl?: string;
  cancelUrl?: string;
}

export interface Checkout {
  url: string;
  checkoutId: string;
  provider: string;
  expiresAt: string;
}

export interface Confirmation {
  result: 'subscribed' | 'pending';
  checkout: 'open' | 'completed' | 'expired';
  standing: Standing;
}

export type SubscriptionCommand = 'cancel' | 'reactivate' | 'pause' | 'resume' | 'change-plan';

export interface Subscription {
  provider: string;
  id: string;
  status:
    | 'pending'
    | 'incomplete'
    | 'trialing'
    | 'active'
    | 'past_due'
    | 'paused'
    | 'suspended'
    | 'cancelled'
    | 'expired';
  providerStatus: string;
  plan: string;
  price: Price | null;
  serves: boolean;
  live: boolean;
  renewsAt: string | null;
  endsAt: string | null;
  paidThrough: string | null;
  accessRetained: boolean | null;
  paymentUrl: string | null;
  /** The commands that it takes now. */
  actions: SubscriptionCommand[];
  readAt: string;
}

export interface CommandTarget {
  /** Default: the live one. */
  subscriptionId?: string;
}

export interface PlanChange extends CommandTarget {
  plan: string;
  interval?: Interval;
  returnUrl?: string;
}

export interface CommandResult {
  subscription: Subscription;
  standing: Standing;
  /** Where the customer must approve the change. */
  url?: string;
}

export interface Invoice {
  provider: string;
  id: string;
  subscriptionId: string | null;
  number: string | null;
  status: 'draft' | 'open' | 'paid' | 'failed' | 'refunded' | 'void';
  amount: number;
  currency: string;
  issuedAt: string;
  url: string | null;
}

export interface Export {
  id: string;
  status: 'pending' | 'ready' | 'failed' | 'expired';
  requestedAt: string;
  expiresAt: string | null;
  /** Once it is ready. It needs no key, and works for 24 hours. */
  downloadUrl: string | null;
}
