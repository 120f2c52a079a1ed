import { minorDigits } from '@standing/sdk';

/** `19.00` for 1900 usd, and `1900` for 1900 jpy. */
export function decimal(amount: number, currency: string): string {
  const digits = minorDigits(currency);
  return (amount / 10 ** digits).toFixed(digits);
}

export const withSymbol = (amount: number, currency: string): string =>
  Number(decimal(amount, currency)).toLocaleString('en', { style: 'currency', currency });
