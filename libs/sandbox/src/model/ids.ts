import { randomInt } from 'node:crypto';

const ALPHABET = '0123456789ABCDEFGHJKLMNPRSTUVWXY';
const SERIES_LENGTH = 13;

export const randomId = (length: number): string =>
  Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');

export const newInvoiceSeries = (): string => randomId(SERIES_LENGTH);

/** Not random, so that a read which runs ahead of the renewal job names the same invoice. */
export const invoiceId = (prefix: string, series: string, count: number): string =>
  `${prefix}${series}${String(count).padStart(4, '0')}`;

export const seriesOf = (id: string): string => id.slice(-SERIES_LENGTH - 4, -4);
