import { BadValue } from './fault';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

type Day = [year: number, month: number, day: number];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:(?<=\d)t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)?(?: ?(?:z|utc|gmt))?(?: ?([+-])(\d\d?):?(\d\d)?)?(?: utc| \([a-z ]+\))?$/;
const FIX = 'Write it as 2027-01-22 or 2027-01-22T09:00:00Z';
const [FIRST_YEAR, LAST_YEAR] = [1990, 2199];

const notADate = (): BadValue => new BadValue(`is not a date. ${FIX}`);

/** An instant in milliseconds. Without an offset it is in UTC, and without a time it is at midnight. */
export function parseDate(given: string, order?: DateOrder): number {
  const instant = toInstant(given.normalize('NFKC').toLowerCase(), order);
  const year = new Date(instant).getUTCFullYear();
  if (year >= FIRST_YEAR && year <= LAST_YEAR) return instant;
  throw new BadValue(
    `is not between ${FIRST_YEAR} and ${LAST_YEAR}. For no date leave it empty, and for a trial that never ends set comp`,
  );
}

function toInstant(text: string, order: DateOrder | undefined): number {
  if (/^\d{10}(\.\d+)?$/.test(text)) return Math.round(Number(text) * 1000);
  if (/^\d{13}$/.test(text)) return Number(text);
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    throw new BadValue(
      `looks like a spreadsheet's day number, which may count from 1900 or from 1904. Format the column as a date, such as 2027-01-22`,
    );
  }
  const time = TIME.exec(text);
  const day = toDay(text.slice(0, time?.index).replace(WEEKDAY, ''), order);
  if (!exists(day)) throw new BadValue(`is a day that does not exist. ${FIX}`);
  return Date.UTC(day[0], day[1] - 1, day[2]) + (time ? sinceUtcMidnight(time) : 0);
}

function toDay(text: string, order: DateOrder | undefined): Day {
  const parts =
    /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ??
    text.replace(/(?<=\d)(st|nd|rd|th)\b|\.$/g, '').split(/[-/., ]+/);
  const month = (word: string): number =>
    MONTHS.findIndex((name) => word.length >= 3 && name.startsWith(word)) + 1;
  const shape = parts
    .map((part) => (/^\d{4}$/.test(part) ? 'Y' : /^\d\d?$/.test(part) ? 'n' : month(part) ? 'M' : '?'))
    .join('');
  const [a, b, c] = parts.map((part) => month(part) || Number(part)) as Day;
  if (shape === 'Ynn' || shape === 'YMn') return [a, b, c];
  if (!/^(nn|nM|Mn)[Yn]$/.test(shape)) throw notADate();

  const shortYear = shape.endsWith('n');
  if (shortYear && !order) {
    throw new BadValue(
      `is ambiguous, since its year has two digits. ${FIX}, or say that the year comes last with --date-order dmy or mdy`,
    );
  }
  const year = shortYear ? 2000 + c : c;
  const readings: Record<DateOrder, Day> = { dmy: [year, b, a], mdy: [year, a, b] };
  if (shape.includes('M')) return shape.startsWith('M') ? readings.mdy : readings.dmy;
  if (order && !exists(readings[order]))
    throw new BadValue(`is no date in the order ${order}. ${FIX}, or check --date-order`);
  if (order) return readings[order];
  if (a === b || !exists(readings.mdy)) return readings.dmy;
  if (!exists(readings.dmy)) return readings.mdy;
  const [dayFirst, monthFirst] = [readings.dmy, readings.mdy].map((day) =>
    day.map((part) => String(part).padStart(2, '0')).join('-'),
  );
  throw new BadValue(
    `is ambiguous: it could be ${dayFirst} or ${monthFirst}. Write the one you mean, or pass --date-order dmy or mdy`,
  );
}

function exists([year, month, day]: Day): boolean {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

function sinceUtcMidnight(time: RegExpExecArray): number {
  const [, , , , fraction = '', half, sign] = time;
  const part = (index: number): number => Number(time[index] ?? 0);
  const [hour, minute, second, offsetHours, offsetMinutes] = [part(1), part(2), part(3), part(7), part(8)];
  if (hour > (half ? 12 : 23) || Math.max(minute, second, offsetMinutes) > 59 || offsetHours > 14)
    throw notADate();
  const hours = half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour;
  const offset = (sign === '-' ? -1 : 1) * (offsetHours * 60 + offsetMinutes);
  return ((hours * 60 + minute - offset) * 60 + second) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
}
