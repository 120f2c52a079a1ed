const formatOf = (currency: string): Intl.NumberFormat =>
  new Intl.NumberFormat('en', { style: 'currency', currency });

/** `19.00` for 1900 usd, and `1900` for 1900 jpy. */
export function decimal(amount: number, currency: string): string {
  // Intl shows these without the decimals that ISO 4217 gives them.
  const digits = /^(huf|idr|cop)$/i.test(currency)
    ? 2
    : (formatOf(currency).resolvedOptions().maximumFractionDigits ?? 2);
  return (amount / 10 ** digits).toFixed(digits);
}

export const withSymbol = (amount: number, currency: string): string =>
  formatOf(currency).format(Number(decimal(amount, currency)));
