import type { Total } from '../api/types';

export const DAY = 86_400_000;

type Instant = string | number;

const formatter = (options: Intl.DateTimeFormatOptions): ((instant: Instant) => string) => {
  const format = new Intl.DateTimeFormat(undefined, options);
  return (instant) => format.format(new Date(instant));
};

export const date = formatter({ dateStyle: 'medium' });
export const dateTime = formatter({ dateStyle: 'medium', timeStyle: 'short' });
export const exactTime = formatter({ dateStyle: 'medium', timeStyle: 'long' });
export const utcDay = formatter({ month: 'short', day: 'numeric', timeZone: 'UTC' });

export const count = (n: number, noun: string): string =>
  `${n.toLocaleString()} ${noun}${n === 1 ? '' : 's'}`;

export const atLeast = ({ total, exact }: Total): string =>
  `${total.toLocaleString()}${exact === false ? '+' : ''}`;

const relativeFormat = new Intl.RelativeTimeFormat('en');

export function relative(instant: string, now: number): string {
  const minutes = Math.round((Date.parse(instant) - now) / 60_000);
  if (minutes === 0) return 'now';
  if (Math.abs(minutes) < 60) return relativeFormat.format(minutes, 'minute');
  if (Math.abs(minutes) < 24 * 60) return relativeFormat.format(Math.round(minutes / 60), 'hour');
  return relativeFormat.format(Math.round(minutes / (24 * 60)), 'day');
}

/** `trial.extended`, `past_due` and `trialEndsAt` as words. */
export function humanize(code: string): string {
  const words = code
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[._-]/g, ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
