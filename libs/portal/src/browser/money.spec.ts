import { money } from './money';

it.each([
  ['usd', 1950, '1950'],
  ['jpy', 2400, '2400'],
  ['JPY', 2400, '2400'],
  ['huf', 990_000, '9900'],
  ['idr', 15_000_000, '150000'],
  ['kwd', 5000, '5'],
])('reads an amount in %s in its ISO 4217 minor unit', (currency, amount, digits) => {
  expect(money({ amount, currency }).replace(/\D/g, '')).toBe(digits);
});
