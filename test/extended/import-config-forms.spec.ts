import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'iconv-lite';
import { askBuilt } from '../support/built';
import { tempFolder } from '../support/cleanup';

const load = askBuilt('libs/platform/src', ({ Config }, configFile) => {
  const { product, policy, plans } = Config.load({ configFile }, []);
  return {
    name: product.name,
    graceDays: policy.graceDays,
    keeps: [policy.cancelKeepsPaidTime, policy.pauseKeepsAccess],
    features: plans[0].features,
  };
});
const path = join(tempFolder(), 'standing.yaml');
const read = (content: string | Buffer) => (writeFileSync(path, content), load(path));

const CLEAN = `product:
  name: Café “Boards”
  url: https://app.example.com
policy:
  preset: strict
  graceDays: 10
  cancelKeepsPaidTime: false
  pauseKeepsAccess: true
plans:
  - { key: starter, name: Starter, features: [on, no] }
`;

it.each<[string, string | Buffer]>([
  ['when clean', CLEAN],
  ['with a byte-order mark', `\ufeff${CLEAN}`],
  ['in UTF-16', encode(`\ufeff${CLEAN}`, 'utf-16le')],
  ['in Windows-1252', encode(CLEAN, 'windows-1252')],
  ['with old Mac line ends', CLEAN.replaceAll('\n', '\r')],
  ['with accents as separate characters', CLEAN.normalize('NFD')],
  ['with no-break spaces', CLEAN.replaceAll(' ', '\u00a0')],
  ['in a code fence', `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
  ['with yes and no', CLEAN.replace('false', 'No').replace('true', 'yes')],
  ['with quoted values', CLEAN.replace('10', '"10"').replace('false', "'false'")],
  ['with a keyword in capitals', CLEAN.replace('strict', 'Strict')],
])('reads the same config %s', async (_, content) => {
  expect(await read(content)).toEqual({
    name: 'Café “Boards”',
    graceDays: 10,
    keeps: [false, true],
    features: ['on', 'no'],
  });
});

it.each<[string, string | Buffer, string]>([
  [
    'another code page',
    encode(CLEAN.replace('Café', 'Доски'), 'windows-1251'),
    'line 2: this line is neither UTF-8 nor Windows-1252',
  ],
  [
    'two encodings',
    Buffer.concat([Buffer.from(CLEAN), encode('# é', 'windows-1252')]),
    'line 11: this line has a byte that is not UTF-8',
  ],
  ['a doubtful yes', CLEAN.replace('true', 'maybe'), 'line 8: policy.pauseKeepsAccess must be true or false'],
  [
    'a number that could be read two ways',
    CLEAN.replace('10', '"1.000"'),
    'line 6: policy.graceDays must be a number',
  ],
])('refuses a config with %s, and names the line', async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
