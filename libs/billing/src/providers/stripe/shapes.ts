import { z } from 'zod';
import { id, knownStatus, loose, maybe, seconds, webUrl } from '../replies';

/** An id, or the object that it was expanded to. */
export const ref = z.union([id, z.object({ id }).transform((object) => object.id)]);

export const listOf = <T>(item: z.ZodType<T>): z.ZodType<{ data: T[]; has_more: boolean | null }> =>
  z.object({ data: z.array(item), has_more: maybe(z.boolean()) });

export const Identified = z.object({ id });

/** API versions before 2025-03-31 name the subscription at the top; later ones under `parent`. */
export const InvoiceOwner = z.object({
  subscription: loose(ref),
  parent: loose(z.object({ subscription_details: maybe(z.object({ subscription: maybe(ref) })) })),
});

export const subscriptionOf = (invoice: z.output<typeof InvoiceOwner>): string | null =>
  invoice.parent?.subscription_details?.subscription ?? invoice.subscription;

const Line = z
  .object({
    period: maybe(z.object({ end: seconds })),
    type: loose(z.string()),
    proration: loose(z.boolean()),
    parent: loose(
      z.object({
        type: loose(z.string()),
        subscription_item_details: loose(z.object({ proration: loose(z.boolean()) })),
      }),
    ),
  })
  .transform(({ period, type, proration, parent }) => {
    const oneOff = type === 'invoiceitem' || parent?.type === 'invoice_item_details';
    const prorated = proration ?? parent?.subscription_item_details?.proration;
    return { paysUntil: oneOff || prorated ? null : (period?.end ?? null) };
  });

const amount = loose(z.number()).transform((value) => value ?? 0);

export const StripeInvoice = InvoiceOwner.extend({
  id,
  status: knownStatus(['draft', 'open', 'paid', 'uncollectible', 'void']),
  customer: loose(ref),
  number: loose(id),
  billing_reason: loose(z.string()),
  currency: loose(id),
  total: loose(z.number()),
  amount_due: amount,
  amount_paid: amount,
  post_payment_credit_notes_amount: amount,
  created: maybe(seconds),
  due_date: maybe(seconds),
  status_transitions: maybe(
    z.object({
      finalized_at: maybe(seconds),
      paid_at: maybe(seconds),
      marked_uncollectible_at: loose(seconds),
    }),
  ),
  hosted_invoice_url: loose(webUrl),
  lines: maybe(listOf(Line)),
});
export type StripeInvoice = z.output<typeof StripeInvoice>;

/** API versions before 2025-03-31 hold the period on the subscription; later ones on each item. */
const period = { current_period_start: maybe(seconds), current_period_end: maybe(seconds) };

export const StripeSubscription = z.object({
  id,
  customer: ref,
  status: knownStatus([
    'incomplete',
    'incomplete_expired',
    'trialing',
    'active',
    'past_due',
    'unpaid',
    'paused',
    'canceled',
  ]),
  ...period,
  items: listOf(
    z.object({ id: loose(id), price: maybe(ref), plan: loose(ref), quantity: loose(z.number()), ...period }),
  ),
  trial_end: maybe(seconds),
  cancel_at: maybe(seconds),
  cancel_at_period_end: maybe(z.boolean()),
  canceled_at: maybe(seconds),
  ended_at: maybe(seconds),
  cancellation_details: loose(z.object({ reason: maybe(z.string()) })),
  pause_collection: maybe(z.object({})),
  status_details: loose(
    z.object({
      paused: z.object({
        transitioned_at: loose(seconds),
        subscription: loose(z.object({ type: z.string() })),
      }),
    }),
  ),
  latest_invoice: loose(StripeInvoice),
});
export type StripeSubscription = z.output<typeof StripeSubscription>;

export const Session = z.object({
  id,
  status: knownStatus(['open', 'complete', 'expired']),
  subscription: maybe(ref),
});

export const Price = z.object({
  unit_amount: maybe(z.number()),
  currency: id,
  active: maybe(z.boolean()),
  recurring: maybe(z.object({ interval: id, interval_count: maybe(z.number()) })),
});
