const formatOf = (currency: string): Intl.NumberFormat =>
  new Intl.NumberFormat('en', { style: 'currency', currency });

/** `19.00` for 1900 usd, and `1900` for 1900 jpy. */
export function decimal(amount: number, currency: string): string {
  const digits = formatOf(currency).resolvedOptions().maximumFractionDigits ?? 2;
  return (amount / 10 ** digits).toFixed(digits);
}

export const withSymbol = (amount: number, currency: string): string =>
  formatOf(currency).format(Number(decimal(amount, currency)));
