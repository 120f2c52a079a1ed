import { createHmac } from 'node:crypto';
import { messageOf, SECOND } from '@standing/platform';
import type { Endpoint } from './endpoints';

export interface Attempt {
  responseStatus: number | null;
  /** Null when the endpoint took the event. Never quotes the URL or the reply, which may hold a secret. */
  error: string | null;
}

/** Sends one event, signed as Standard Webhooks specifies. */
export async function post(
  { url, keys, timeout }: Endpoint,
  eventId: string,
  body: string,
): Promise<Attempt> {
  const timestamp = String(Math.floor(Date.now() / SECOND));
  const sign = (key: Buffer): string =>
    `v1,${createHmac('sha256', key).update(`${eventId}.${timestamp}.${body}`).digest('base64')}`;
  const signal = AbortSignal.timeout(timeout);
  try {
    const response = await fetch(url, {
      method: 'POST',
      redirect: 'manual',
      signal,
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Standing',
        'webhook-id': eventId,
        'webhook-timestamp': timestamp,
        'webhook-signature': keys.map(sign).join(' '),
      },
      body,
    });
    const { ok, status } = response;
    await response.body?.cancel().catch(() => undefined);
    const hint =
      status >= 300 && status < 400 ? ' Redirects are not followed: put the final URL in the config.' : '';
    return { responseStatus: status, error: ok ? null : `The endpoint answered ${status}.${hint}` };
  } catch (error) {
    const reason = signal.aborted
      ? `did not answer within ${timeout / SECOND} s`
      : `could not be reached: ${messageOf((error as Error).cause ?? error)}`;
    return { responseStatus: null, error: `The endpoint ${reason}.` };
  }
}
