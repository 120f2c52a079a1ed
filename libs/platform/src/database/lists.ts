import { z } from 'zod';
import type { List } from '../http/fields';
import { type Db, queryOne } from './query';

/** How far past the page a list is counted. Counting all would take longer with every account. */
export const COUNT_AHEAD = 1000;

export const totalSchema = z
  .object({ total: z.int(), exact: z.boolean().describe('False when there are more than `total`') })
  .meta({ id: 'Total' });
export type Total = z.output<typeof totalSchema>;

export type Page<Item> = List<Item> & Total;

export const pageSchema = (item: z.ZodType): z.ZodType => totalSchema.extend({ data: z.array(item) });

/** Gathers a statement's parameters: `bind(value)` gives its placeholder. */
export function parameters(): { values: unknown[]; bind: (value: unknown) => string } {
  const values: unknown[] = [];
  return { values, bind: (value) => `$${values.push(value)}` };
}

export const allOf = (conditions: unknown[]): string =>
  conditions.filter((condition) => typeof condition === 'string' && condition).join(' AND ') || 'true';

export const capped = (count: number, cap: number): Total => ({
  total: Math.min(count, cap),
  exact: count <= cap,
});

export async function countUpTo(db: Db, cap: number, select: string, values: unknown[] = []): Promise<Total> {
  const sql = `SELECT count(*) FROM (${select} LIMIT ${cap + 1}) counted`;
  return capped((await queryOne<{ count: number }>(db, sql, values)).count, cap);
}

/** A form sends an empty field for one that is not set. */
export const unlessBlank = <T>(schema: z.ZodType<T>): z.ZodOptional<z.ZodType<T | undefined>> =>
  z
    .preprocess(
      (value) => (typeof value === 'string' && !value.trim() ? undefined : value),
      schema.optional(),
    )
    .optional();
