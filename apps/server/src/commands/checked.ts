import { Problem } from '@standing/platform';
import type { z } from 'zod';

/** Holds a command's input to the rules of the admin API. */
export function checked<T>(name: string, schema: z.ZodType<T>, value: string): T {
  const { data, error } = schema.safeParse(value);
  if (error) throw Problem.invalid(name, error.issues[0]?.message ?? 'is not valid');
  return data;
}
