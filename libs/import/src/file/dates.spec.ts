import { type DateOrder, parseDate } from './dates';

const read = (text: string, order?: DateOrder) => new Date(parseDate(text, order)).toISOString();

it.each([
  ...[
    '2027-01-22',
    '2027/01/22',
    '2027.1.22',
    '20270122',
    '22/01/2027',
    '1/22/2027',
    '22.01.2027',
    '22-01-2027',
  ],
  ...[
    '22 Jan 2027',
    '22-JAN-2027',
    'January 22, 2027',
    'Jan. 22nd 2027',
    'Friday, 22 January 2027',
    '２０２７-01-22',
  ],
  ...['1/22/2027 12:00 AM', '22/01/2027 0:00', '1800576000', '1800576000000'],
])('reads %s as midnight in UTC on 22 January', (text) => {
  expect(read(text)).toBe('2027-01-22T00:00:00.000Z');
});

it.each([
  ...['2027-01-22T15:30:00Z', '2027-01-22 15:30', '2027-01-22 15:30:00.000000+00', '2027-01-22 15:30:00 UTC'],
  ...[
    '2027-01-22T21:00:00+05:30',
    '2027-01-22T10:30:00-0500',
    '2027-01-23 00:30:00 +0900',
    '1/22/2027, 3:30:00 PM',
  ],
  ...['Fri, 22 Jan 2027 15:30:00 GMT', 'Fri Jan 22 2027 16:30:00 GMT+0100 (Central European Standard Time)'],
])('reads %s as 15:30 in UTC', (text) => {
  expect(read(text)).toBe('2027-01-22T15:30:00.000Z');
});

it('takes the order of day and month from the option, or from the date itself', () => {
  expect(read('03/04/2027', 'dmy')).toBe('2027-04-03T00:00:00.000Z');
  expect(read('03/04/27', 'mdy')).toBe('2027-03-04T00:00:00.000Z');
  expect(read('03-Apr-27', 'mdy')).toBe('2027-04-03T00:00:00.000Z');
  expect(read('2027-03-04', 'dmy')).toBe('2027-03-04T00:00:00.000Z');
  expect(read('04/04/2027')).toBe('2027-04-04T00:00:00.000Z');
  expect(() => read('22/01/2027', 'mdy')).toThrow('is no date in the order mdy');
});

it.each([
  ['03/04/2027', 'could be 2027-04-03 or 2027-03-04'],
  ['03.04.2027 09:00', 'could be 2027-04-03 or 2027-03-04'],
  ['22/01/27', 'year has two digits'],
  ['22-Jan-27', 'year has two digits'],
  ['46409', "spreadsheet's day number"],
  ['2027-02-30', 'does not exist'],
  ['31/31/2027', 'does not exist'],
  ['0000-00-00', 'does not exist'],
  ['9999-12-31', 'set comp'],
  ['1970-01-01', 'leave it empty'],
  ['2027-01-22 25:00', 'is not a date'],
  ['2027-01-22 09:00 CST', 'is not a date'],
  ['Jan 2027', 'is not a date'],
  ['soon', 'is not a date'],
])('refuses %s', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
