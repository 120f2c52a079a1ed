import { createHmac, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import type { ProviderEvent } from '../provider';
import { eventText, loose } from '../replies';
import { InvoiceOwner, ref, subscriptionOf } from './shapes';

const TOLERANCE_SECONDS = 300;

/** Not the SDK's check, which decodes the bytes first and accepts any stamp in the future. */
export function isSigned(body: Buffer, header: string, secrets: string[]): boolean {
  const parts = header.split(',').map((part) => part.trim());
  const valuesOf = (name: string): string[] =>
    parts.filter((part) => part.startsWith(`${name}=`)).map((part) => part.slice(name.length + 1));
  const [stamp = ''] = valuesOf('t');
  if (!/^\d+$/.test(stamp) || Math.abs(Date.now() / 1000 - Number(stamp)) > TOLERANCE_SECONDS) return false;
  return secrets.some((secret) => {
    const expected = Buffer.from(createHmac('sha256', secret).update(`${stamp}.`).update(body).digest('hex'));
    const signatures = valuesOf('v1').map((signature) => Buffer.from(signature));
    return signatures.some((given) => given.length === expected.length && timingSafeEqual(given, expected));
  });
}

const Event = z.object({
  id: eventText,
  type: eventText,
  data: loose(z.object({ object: InvoiceOwner.extend({ id: loose(ref), customer: loose(ref) }) })),
});

const INVOICE_EVENT =
  /^invoice\.(paid|payment_succeeded|payment_failed|payment_action_required|voided|marked_uncollectible|finalization_failed)$/;

export function readEvent(json: unknown): ProviderEvent | null {
  const { data: parsed } = Event.safeParse(json);
  if (!parsed) return null;
  const { id, type } = parsed;
  const unused = { id, type, subscriptionId: null, customerId: null };
  const object = parsed.data?.object;
  if (!object) return unused;

  if (type.startsWith('customer.subscription.')) {
    return { id, type, subscriptionId: object.id, customerId: object.customer };
  }
  if (type.startsWith('checkout.session.') || INVOICE_EVENT.test(type)) {
    const subscriptionId = subscriptionOf(object);
    return subscriptionId ? { id, type, subscriptionId, customerId: object.customer } : unused;
  }
  if (type === 'customer.deleted') return { ...unused, customerId: object.id };
  if (type === 'charge.refunded') return { ...unused, customerId: object.customer };
  return unused;
}
