import type { ProviderName } from '../model/objects';
import type { Api } from './api';
import { chargebee } from './chargebee/chargebee';
import type { Dialect } from './dialect';
import { paypal } from './paypal/paypal';
import { stripe } from './stripe/stripe';

export const DIALECTS: Record<ProviderName, Dialect & Api> = { stripe, paypal, chargebee };
