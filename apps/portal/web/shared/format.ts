const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

// By ISO 4217. `Intl` knows only how many digits people show, which for the forint or the rupiah is fewer.
const NO_MINOR_UNIT = /bif|clp|djf|gnf|isk|jpy|kmf|krw|pyg|rwf|ugx|vnd|vuv|xaf|xof|xpf/i;
const THOUSANDTHS = /bhd|iqd|jod|kwd|lyd|omr|tnd/i;

export function money({ amount, currency }: { amount: number; currency: string }): string {
  const digits = NO_MINOR_UNIT.test(currency) ? 0 : THOUSANDTHS.test(currency) ? 3 : 2;
  return (amount / 10 ** digits).toLocaleString(undefined, {
    style: 'currency',
    currency,
    minimumFractionDigits: digits,
    trailingZeroDisplay: 'stripIfInteger',
  });
}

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
