import { SECOND } from '../clock';

/** The wait in milliseconds that a `Retry-After` header asks for, in seconds or as a date. */
export function parseRetryAfter(header: string | null | undefined): number | undefined {
  const text = header ?? '';
  const wait = /^\d+(\.\d+)?$/.test(text) ? Number(text) * SECOND : Date.parse(text) - Date.now();
  return Number.isNaN(wait) ? undefined : wait;
}
