import { z } from 'zod';
import { pageSize } from '../api';

export const paging = {
  limit: pageSize,
  offset: z
    .string()
    .regex(/^\["\d{1,9}"\]$/, 'must be the next_offset of an earlier page')
    .transform((offset) => Number(offset.slice(2, -2)))
    .default(0),
  'sort_by[asc]': z.string().optional(),
};

/** `rest` begins at the page, and goes past its end if there is more. */
export const pageJson = (rest: object[], { limit, offset }: { limit: number; offset: number }): object => ({
  list: rest.slice(0, limit),
  next_offset: rest.length > limit ? `["${offset + limit}"]` : undefined,
});

/** The test that `name[is]` or `name[in]` asks for, if either is given. */
export function matcher<Row>(
  fields: Record<string, string>,
  name: string,
  valueOf: (row: Row) => string,
): ((row: Row) => boolean) | undefined {
  const wanted = (fields[`${name}[is]`] ?? fields[`${name}[in]`])?.match(/[^[\]", ]+/g);
  return wanted ? (row) => wanted.includes(valueOf(row)) : undefined;
}
