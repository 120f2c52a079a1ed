import { Failure, request } from '../api';
import { product, providers } from '../setup';

/** Back from the product this soon without a working token: going again would only loop. */
const ROUND_TRIP = 15_000;

/** Where a provider sends a customer who has not just paid. Some add a checkout's id even then. */
export const BACK_URL = `${location.origin}/billing?back`;
export const SUCCESS_URL = `${location.origin}/billing`;

type Kept = 'token' | 'checkoutId' | 'leftAt';
const inMemory = new Map<Kept, string | null>();

/** Lasts as long as the tab, so through the round trip to a provider or the product. A browser may refuse storage. */
export function keep(name: Kept, value: string | null): void {
  try {
    if (value === null) sessionStorage.removeItem(`standing.${name}`);
    else sessionStorage.setItem(`standing.${name}`, value);
  } catch {
    inMemory.set(name, value);
  }
}

function kept(name: Kept): string | null {
  try {
    return inMemory.get(name) ?? sessionStorage.getItem(`standing.${name}`);
  } catch {
    return null;
  }
}

export interface Arrival {
  checkoutId: string | null;
  fromProvider: boolean;
  forExport: boolean;
}

/** Takes the token and the checkout's id out of the address bar. */
export function arrive(): Arrival {
  const [fragment, query] = [
    new URLSearchParams(location.hash.slice(1)),
    new URLSearchParams(location.search),
  ];
  const checkoutId = providers.map(({ returnParameter }) => query.get(returnParameter)).find(Boolean);
  if (fragment.has('token')) keep('token', fragment.get('token'));
  if (checkoutId && !query.has('back')) keep('checkoutId', checkoutId);
  history.replaceState(null, '', location.pathname);
  // A new token in the fragment does not load the page again by itself.
  addEventListener('hashchange', () => location.reload());
  return { checkoutId: kept('checkoutId'), fromProvider: query.size > 0, forExport: fragment.has('export') };
}

let leaving = false;

/** A request with the member's token. Without a working one, the browser goes to the product for another. */
export async function asMember<Reply>(path: string, body?: object): Promise<Reply> {
  try {
    const token = kept('token');
    if (!token || !/^[\w.-]+$/.test(token)) throw new Failure(401, 'unauthorized');
    const reply = await request<Reply>(path, body, token);
    keep('leftAt', null);
    return reply;
  } catch (error) {
    if ((error as Failure).status !== 401) throw error;
    if (!leaving) {
      const looping = Date.now() - Number(kept('leftAt')) < ROUND_TRIP;
      if (looping || inMemory.size > 0) throw error;
      leaving = true;
      keep('leftAt', String(Date.now()));
      location.replace(product.billingUrl);
    }
    return new Promise(() => undefined);
  }
}
