import { messageOf, parseRetryAfter, SECOND, signedHeaders } from '@standing/platform';
import type { Endpoint } from './endpoints';

export interface Attempt {
  responseStatus: number | null;
  /** Null when the endpoint took the event. Never quotes the URL or the reply, which may hold a secret. */
  error: string | null;
  /** The wait that a refusal asks for, in milliseconds. */
  retryAfter?: number;
}

/** Sends one event, signed as Standard Webhooks specifies. */
export async function post(
  { url, secrets, timeout }: Endpoint,
  eventId: string,
  body: string,
): Promise<Attempt> {
  const signal = AbortSignal.timeout(timeout);
  try {
    const response = await fetch(url, {
      method: 'POST',
      redirect: 'manual',
      signal,
      headers: { 'user-agent': 'Standing', ...signedHeaders(secrets, eventId, body) },
      body,
    });
    const { ok, status } = response;
    await response.body?.cancel().catch(() => undefined);
    const hint =
      status >= 300 && status < 400 ? ' Redirects are not followed: put the final URL in the config.' : '';
    if (ok) return { responseStatus: status, error: null };
    const retryAfter = parseRetryAfter(response.headers.get('retry-after'));
    return { responseStatus: status, error: `The endpoint answered ${status}.${hint}`, retryAfter };
  } catch (error) {
    const reason = signal.aborted
      ? `did not answer within ${timeout / SECOND} s`
      : `could not be reached: ${messageOf((error as Error).cause ?? error)}`;
    return { responseStatus: null, error: `The endpoint ${reason}.` };
  }
}
