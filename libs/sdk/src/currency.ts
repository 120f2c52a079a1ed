const NO_MINOR_UNIT = /bif|clp|djf|gnf|isk|jpy|kmf|krw|pyg|rwf|ugx|vnd|vuv|xaf|xof|xpf/i;
const THOUSANDTHS = /bhd|iqd|jod|kwd|lyd|omr|tnd/i;

/** By ISO 4217. `Intl` knows only how many digits people show, which for the forint or the rupiah is fewer. */
export const minorDigits = (currency: string): number =>
  NO_MINOR_UNIT.test(currency) ? 0 : THOUSANDTHS.test(currency) ? 3 : 2;
