import type { Standing } from '@standing/sdk';
import type { Wording } from './wording';

export type Interval = 'month' | 'year';
export type Role = 'admin' | 'member';

export interface Price {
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

export interface Provider {
  name: string;
  title: string;
  returnParameter: string;
  canReactivate: boolean;
}

/** What the server writes into the banner's script. */
export interface BannerSetup {
  serviceUrl: string;
  product: { name: string; url: string; billingUrl: string; salesEmail?: string };
  palette: { brand: string; onBrand: string; brandText: string };
  wording: Wording;
}

/** What the server writes into a page. */
export interface PageSetup extends Pick<BannerSetup, 'product' | 'wording'> {
  plans: Plan[];
  providers: Provider[];
}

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
  plan: string;
  price: Price | null;
  serves: boolean;
  live: boolean;
  renewsAt: string | null;
  endsAt: string | null;
  paymentUrl: string | null;
  actions: ('cancel' | 'reactivate' | 'pause' | 'resume' | 'change-plan')[];
}

/** The account as the holder of a member token sees it. */
export interface MemberStanding {
  role: Role;
  standing: Standing;
}

export interface Overview extends MemberStanding {
  name: string;
  /** Whom a member asks. */
  email: string;
  /** Empty for a member who is not an admin. */
  subscriptions: Subscription[];
}
