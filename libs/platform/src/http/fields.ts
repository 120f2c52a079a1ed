import { z } from 'zod';

/** One line of a person's text, safe to store and to put in a header. */
export const line = (max: number): z.ZodString =>
  z
    .string()
    .regex(/^[^\p{Cc}\u2028\u2029]*$/u, 'must not hold a line break or another control character')
    .trim()
    .min(1)
    .max(max);

/** Free text, in which line breaks are fine. */
export const text = (max: number): z.ZodString =>
  z
    .string()
    .regex(/^(?:[^\p{Cc}]|[\t\r\n])*$/u, 'must not hold a control character')
    .trim()
    .min(1)
    .max(max);

/** One bare address: nothing that a mail header could read as a name, a comment or a list. */
export const emailAddress = line(254).regex(
  /^[^\s@<>(),;:"\\[\]]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u,
  'must be an email address',
);

export const webUrl = z.url({ protocol: /^https?$/, normalize: true, abort: true }).max(2000);

/** ISO 8601 in, milliseconds out. A bare date is its midnight in UTC. */
export const instant = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], {
    error: 'must be an ISO 8601 instant such as 2027-01-22T09:00:00Z',
  })
  .transform((value) => Date.parse(value));

/** The number of one of our rows, from a path or a query. */
export const rowNumber = z.coerce.number().int().min(1);

/** Spread into the query schema of a list. */
export const paging = {
  limit: z.coerce.number().int().min(1).max(1000).default(50),
  offset: z.coerce.number().int().min(0).max(10_000_000).default(0),
};

export interface List<Item> {
  data: Item[];
  total: number;
}

export const listOf = <Item>(data: Item[], total: number = data.length): List<Item> => ({ data, total });

export const listSchema = (item: z.ZodType): z.ZodType => z.object({ data: z.array(item), total: z.int() });
