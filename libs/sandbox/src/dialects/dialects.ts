import type { ProviderName } from '../model/objects';
import { chargebee } from './chargebee/chargebee';
import type { Dialect } from './dialect';
import { paypal } from './paypal/paypal';
import { stripe } from './stripe/stripe';

export const DIALECTS: Record<ProviderName, Dialect> = { stripe, paypal, chargebee };
