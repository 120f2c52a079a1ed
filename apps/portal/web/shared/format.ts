const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export const day = (instant: string): string =>
  new Date(instant).toLocaleDateString(undefined, { dateStyle: 'long' });

/** For a deadline, where the hour matters. */
export const moment = (instant: string): string =>
  new Date(instant).toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'short' });

/** `20d 23h 59m`, and with seconds on the last day. */
export function countdown(milliseconds: number): string {
  const left = Math.max(0, Math.ceil(milliseconds / 1000));
  const parts = Object.entries({
    day: left / DAY,
    hour: (left % DAY) / HOUR,
    minute: (left % HOUR) / MINUTE,
    second: left % MINUTE,
  });
  const first = left >= DAY ? 0 : left >= HOUR ? 1 : 2;
  return parts
    .slice(first, first + 3)
    .map(([unit, count]) =>
      Math.floor(count).toLocaleString(undefined, { style: 'unit', unit, unitDisplay: 'narrow' }),
    )
    .join(' ');
}
