import { type Env, readEnv, SECOND } from '@standing/platform';
import { z } from 'zod';
import { ProviderError } from './providers/provider-error';

const SETTINGS = { STANDING_PROVIDER_TIMEOUT_SECONDS: z.coerce.number().min(0.1).max(120).default(10) };

/** A `fetch` whose time-out covers the whole reply, body included. */
export function timedFetch(provider: string, env: Env): typeof fetch {
  const seconds = readEnv(env, SETTINGS).STANDING_PROVIDER_TIMEOUT_SECONDS;
  return async (input, init) => {
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), seconds * SECOND);
    try {
      const response = await fetch(input, { ...init, redirect: 'manual', signal: abort.signal });
      const [{ status, headers }, text] = [response, await response.text()];
      // A page from a proxy, or nothing at all, says nothing about the subscription that was asked for.
      if (status === 200 && /^\s*(<|$)/.test(text)) {
        throw new ProviderError(
          'unreachable',
          `${provider} sent a web page or nothing in place of an answer.`,
        );
      }
      return new Response(text || null, { status, headers });
    } catch (error) {
      if (!abort.signal.aborted) throw error;
      throw new ProviderError('unreachable', `${provider} did not answer within ${seconds} s.`);
    } finally {
      clearTimeout(timer);
    }
  };
}
