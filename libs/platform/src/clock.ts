import { Injectable } from '@nestjs/common';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

/** The service's time. Sign-ins, tokens, rate limits and signatures use real time instead. */
@Injectable()
export class Clock {
  /** Only the sandbox sets this. */
  offset = 0;
  private written = { at: 0, text: '' };

  now(): number {
    return Date.now() + this.offset;
  }

  date(): Date {
    return new Date(this.now());
  }

  /** Written once for all the replies of one millisecond. */
  iso(): string {
    const at = this.now();
    if (at !== this.written.at) this.written = { at, text: iso(at) };
    return this.written.text;
  }
}

export function iso(instant: number): string;
export function iso(instant: number | null): string | null;
export function iso(instant: number | null): string | null {
  return instant === null ? null : new Date(instant).toISOString();
}
