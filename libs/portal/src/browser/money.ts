import { minorDigits } from '@standing/sdk';

/** In the reader's locale. `amount` is in the currency's minor unit. */
export function money(
  { amount, currency }: { amount: number; currency: string },
  trailingZeroDisplay: 'auto' | 'stripIfInteger' = 'stripIfInteger',
): string {
  const digits = minorDigits(currency);
  return (amount / 10 ** digits).toLocaleString(undefined, {
    style: 'currency',
    currency,
    minimumFractionDigits: digits,
    trailingZeroDisplay,
  });
}
