import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'iconv-lite';
import { askBuilt } from '../support/built';
import { tempFolder } from '../support/cleanup';

const readAll = askBuilt('libs/import/src/file/import-file.js', ({ ImportFile }, { path, options }) => {
  const file = new ImportFile(path, options);
  return (Array as any)
    .fromAsync(file.read())
    .then((items: unknown[]) => ({ items, unused: Array.from(file.unused) }));
});

const path = join(tempFolder(), 'accounts');
const plans = [
  { key: 'starter', name: 'Starter' },
  { key: 'growth', name: 'Growth Plus' },
];

async function read(content: string | Buffer, options = {}) {
  writeFileSync(path, content);
  const { items, unused }: { items: any[]; unused: string[] } = await readAll({
    path,
    options: { plans, providers: ['stripe', 'paypal'], ...options },
  });
  const faults = items.flatMap(({ line, column, message }) =>
    message ? `${line} ${column}: ${message}` : [],
  );
  return { rows: items.flatMap(({ row }) => row ?? []), faults, unused };
}

const EMPTY = { plan: null, trialEndsAt: null, comp: false, provider: null, customerId: null };
const ROWS = [
  {
    ...EMPTY,
    id: '007',
    name: 'Café “Müller” €',
    email: 'owner@cafe.example.com',
    plan: 'growth',
    trialEndsAt: '2027-01-22T00:00:00.000Z',
  },
  {
    ...EMPTY,
    id: '1042',
    name: 'North, South; "East"',
    email: 'ops@north.example.com',
    comp: true,
    provider: 'stripe',
    customerId: 'cus_1',
  },
];
const TABLE = [
  ['id', 'name', 'email', 'plan', 'trial_ends_at', 'comp', 'provider', 'customer_id'],
  ['007', 'Café “Müller” €', 'owner@cafe.example.com', 'growth', '2027-01-22', 'no', '', ''],
  ['1042', '"North, South; ""East"""', 'ops@north.example.com', '', '', 'yes', 'stripe', 'cus_1'],
];
const csv = (delimiter = ',', table = TABLE) => table.map((cells) => `${cells.join(delimiter)}\n`).join('');
const CSV = csv();
const JSONL = ROWS.map((row) => `${JSON.stringify(row)}\n`).join('');
const withHeader = (header: string) => CSV.replace(/.*/, header);

describe.each([
  ['CSV', CSV],
  ['JSON Lines', JSONL],
])('%s gives the same rows', (_, text) => {
  it.each<[string, string | Buffer]>([
    ['when clean', text],
    ['with a byte-order mark', `\ufeff${text}`],
    ['in UTF-16', encode(`\ufeff${text}`, 'utf-16le')],
    ['in big-endian UTF-16', encode(`\ufeff${text}`, 'utf-16be')],
    ['in UTF-16 without a mark', encode(text, 'utf-16le')],
    ['in Windows-1252', encode(text, 'windows-1252')],
    ['with accents as separate characters', text.normalize('NFD')],
    ['with no-break spaces', text.replace('Café ', 'Café\u00a0')],
    ['with Windows line ends', text.replaceAll('\n', '\r\n')],
    ['with old Mac line ends', text.replaceAll('\n', '\r')],
    ['with mixed line ends and none at the end', text.replace('\n', '\r\n').trim()],
    ['with empty lines', `\n${text.replaceAll('\n', '\n  \n\n')}`],
    ['in a code fence', `\`\`\`text\n${text}\`\`\`\n`],
    ['with keywords in another case', text.replace('growth', ' GROWTH ').replace('stripe', 'Stripe')],
    ["with a plan's name for its key", text.replace('growth', 'growth plus')],
  ])('%s', async (_, content) => {
    expect(await read(content)).toEqual({ rows: ROWS, faults: [], unused: [] });
  });
});

it.each<[string, string | Buffer]>([
  ['semicolons', csv(';')],
  ['tabs, in UTF-16', encode(`\ufeff${csv('\t')}`, 'utf-16le')],
  ['a space after each comma', csv(', ')],
  ["Excel's separator line", `sep=;\n${csv(';')}`],
  ['a title', `Customers, "all"; 5" disk\nName,Export\n,,,\n${CSV}`],
  ['a header in words', withHeader(' ID ,Name,E-mail,PLAN,Trial Ends At,Comp?,Provider,customerId')],
  [
    'a header in other words',
    withHeader('Account ID,Company,Email address,plan,Trial end,Complimentary,provider,Customer'),
  ],
  [
    'line breaks in its header, under a title',
    `5" disks\n${CSV.replace('trial_ends_at', '"Trial\nends at"').replace('customer_id', '"Customer\r\nID"')}`,
  ],
  [
    'a line break in the name of its first column',
    csv(
      ',',
      TABLE.map((cells) => cells.toReversed()),
    ).replace('customer_id', '"Customer\nID"'),
  ],
  [
    'columns in another order',
    csv(
      ',',
      TABLE.map((cells) => cells.toReversed()),
    ),
  ],
  ['rows of bare separators, and one after each row', `${CSV.replaceAll('\n', ',\n')},,,,\n`],
  ['empty last cells left out', CSV.replace('no,,', 'no')],
  ['the header again', csv(',', [TABLE[0], TABLE[1], TABLE[0], TABLE[2]])],
  ["a database's nulls", CSV.replace('no,,', 'NULL,\\N,null')],
  ...['TRUE/FALSE', 'Y/N', '1/0', 't/f', 'x/', 'Ja/Nein'].map((pair): [string, string] => {
    const [yes, no] = pair.split('/');
    return [`${pair} for yes and no`, CSV.replace(',yes,', `,${yes},`).replace(',no,', `,${no},`)];
  }),
])('reads a table with %s as the clean one', async (_, content) => {
  expect(await read(content)).toEqual({ rows: ROWS, faults: [], unused: [] });
});

it('names the columns that it does not import, and counts the lines of their cells', async () => {
  const result = await read('id,name,email,Notes\na,12" Vinyl,a@example.com,"one\r\n""two"""\nb,B,wrong,\n');
  expect(result).toEqual({
    rows: [{ ...EMPTY, id: 'a', name: '12" Vinyl', email: 'a@example.com' }],
    faults: ['4 email: "wrong" must be an email address.'],
    unused: ['Notes'],
  });
});

it('reads characters and line ends that straddle two chunks of the file', async () => {
  const rows = Array.from(
    { length: 3000 },
    (_, index) => `a${index},${'é€'.repeat(index % 40)}x,a@example.com\r\n`,
  );
  const result = await read(`id,name,email\r\n${rows.join('')}a0,A,a@example.com`);
  expect(result.rows).toHaveLength(3000);
  expect(result.faults).toEqual([expect.stringMatching(/^3002 id: "a0" is repeated from line 2\./)]);
});

it('reads another code page only when it is named', async () => {
  const content = encode('id,name,email\na,Северный ветер,a@example.com', 'windows-1251');
  expect((await read(content)).faults).toEqual([expect.stringMatching(/^2 null: .*--encoding/)]);
  expect((await read(content, { encoding: 'windows-1251' })).rows).toMatchObject([
    { name: 'Северный ветер' },
  ]);
});

const HEADER = `${TABLE[0].join()}\n`;
const A = 'a,A,a@example.com';

it.each<[string, string | Buffer, RegExp]>([
  [
    'an ambiguous date, whatever other rows say',
    `${HEADER}b,B,b@example.com,,22/01/2027\n${A},,03/04/2027`,
    /^3 trial_ends_at: .*--date-order/,
  ],
  ['a repeated id, below a title', `Title\n\n${HEADER}${A}\n\n${A}`, /^6 id: "a" is repeated from line 4/],
  [
    'a customer on two accounts',
    `${HEADER}${A},,,,stripe,c\nb,B,b@example.com,,,,Stripe,c`,
    /^3 customer_id: "c" is also on line 2/,
  ],
  ['a customer without a provider', `${HEADER}${A},,,,,c`, /^2 provider: /],
  ['a provider without a customer', `${HEADER}${A},,,,stripe`, /^2 customer_id: /],
  ['a provider that is not set up', `${HEADER}${A},,,,chargebee,c`, /^2 provider: .*stripe, paypal/],
  ['an unknown plan', `${HEADER}${A},gold`, /^2 plan: .*starter, growth/],
  ['a doubtful yes', `${HEADER}${A},,,maybe`, /^2 comp: "maybe" must be yes or no/],
  ['an id that a spreadsheet rounded', `${HEADER}1.23457E+11,A,a@example.com`, /^2 id: .*rounded/],
  ['an empty name', `${HEADER}a,,a@example.com`, /^2 name: It is empty/],
  ['a control character', `${HEADER}a,\x1b[31mA,a@example.com`, /^2 name: "\\u001b\[31mA" must not hold/],
  ['an unquoted comma', 'id,email,name\na,a@example.com,A, Ltd', /^2 4: .*Put quotes around/],
  [
    'an open quote that would swallow a row',
    `id,name,email,notes\n${A},"open\nb,"B",b@example.com,\n`,
    /^2 null: A quoted value/,
  ],
  ['a missing column', 'id,name,plan\na,A,starter', /^1 email: The header lacks/],
  ['a column named twice', `id,name,email,E-Mail\n${A},b@example.com`, /^1 email: "email" and "E-Mail" both/],
  ['no header', A, /^null null: No header/],
  ['an empty file', '', /It is empty/],
  ['a workbook', Buffer.from('504b030414000600', 'hex'), /Save it as CSV/],
  [
    'two encodings',
    Buffer.concat([Buffer.from(CSV), encode('c,Bär,c@example.com', 'windows-1252')]),
    /^4 null: .*not UTF-8/,
  ],
  ['an endless line', `${HEADER}${'a'.repeat(1_200_000)}`, /^2 null: The line is over 1 MB/],
  ['a JSON array', JSON.stringify(ROWS, null, 2), /one JSON array/],
  ['a line that is not JSON', `${JSONL}{"id": "c",`, /^3 null: It is not valid JSON/],
  [
    'a number too long to be exact',
    '{"id": 12345678901234567890, "name": "A", "email": "a@example.com"}',
    /^1 id: It must be text/,
  ],
])('refuses %s, and says where', async (_, content, fault) => {
  expect((await read(content)).faults).toEqual([expect.stringMatching(fault)]);
});
