import type { Me } from './types';

/** The server's refusal, in its own words. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

let me: Me | null | undefined;
const listeners = new Set<() => void>();

/** Who is signed in: null for nobody, undefined until the server has said. */
export const signedIn = {
  get: (): Me | null | undefined => me,
  set(next: Me | null): void {
    me = next;
    listeners.forEach((listener) => listener());
  },
  subscribe: (listener: () => void): (() => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

export function urlOf(path: string, query: object = {}): string {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return `${path.startsWith('/') ? '' : '/admin/api/'}${path}${search && '?'}${search}`;
}

/** With an idempotency key, sending a POST again after a lost reply acts only once. */
export async function send<Reply>(
  method: string,
  path: string,
  body?: object,
  idempotencyKey?: string,
): Promise<Reply> {
  const sentAs = me;
  const response = await fetch(urlOf(path), {
    method,
    headers: {
      ...(body && { 'content-type': 'application/json' }),
      ...(me && { 'x-csrf-token': me.csrfToken }),
      ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
    },
    body: body && JSON.stringify(body),
  }).catch(() => {
    throw new Refusal('unreachable', 'The service cannot be reached. Check your connection and try again.');
  });
  const reply: unknown = await response.json().catch(() => null);
  if (response.ok) return reply as Reply;
  const { code = 'unknown', detail = `The service answered ${response.status}. Try again.` } = (reply ??
    {}) as Record<string, string>;
  if (code !== 'unauthorized') throw new Refusal(code, detail.charAt(0).toUpperCase() + detail.slice(1));
  if (me === sentAs) signedIn.set(null);
  throw new Refusal(code, 'Your sign-in had ended, so nothing was done. Try again.');
}

export const get = <Reply>(path: string, query?: object): Promise<Reply> => send('GET', urlOf(path, query));
