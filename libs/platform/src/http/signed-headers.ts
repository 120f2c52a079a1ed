import { Webhook } from 'standardwebhooks';
import { SECOND } from '../clock';

/** The headers of a Standard Webhooks request. Each secret signs, so that a receiver may know any of them. */
export function signedHeaders(secrets: string[], id: string, body: string): Record<string, string> {
  const now = new Date();
  return {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / SECOND)),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, now, body)).join(' '),
  };
}
