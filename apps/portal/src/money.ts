// By ISO 4217. `Intl` knows only how many digits people show, which for the forint or the rupiah is fewer.
const NO_MINOR_UNIT = /bif|clp|djf|gnf|isk|jpy|kmf|krw|pyg|rwf|ugx|vnd|vuv|xaf|xof|xpf/i;
const THOUSANDTHS = /bhd|iqd|jod|kwd|lyd|omr|tnd/i;

/** In the reader's locale. `amount` is in the currency's minor unit. */
export function money(
  { amount, currency }: { amount: number; currency: string },
  trailingZeroDisplay: 'auto' | 'stripIfInteger' = 'stripIfInteger',
): string {
  const digits = NO_MINOR_UNIT.test(currency) ? 0 : THOUSANDTHS.test(currency) ? 3 : 2;
  return (amount / 10 ** digits).toLocaleString(undefined, {
    style: 'currency',
    currency,
    minimumFractionDigits: digits,
    trailingZeroDisplay,
  });
}
