const fc = require('fast-check');

const seed = Number(process.env.FUZZ_SEED ?? 1);
/** FUZZ_SCALE=10 tries ten times as much. */
const runs = (count) => ({ seed, numRuns: count * Number(process.env.FUZZ_SCALE ?? 1) });

const awkward = fc.constantFrom(
  ...[
    '',
    ' ',
    '\0',
    'a\0b',
    '\ud800',
    '\r\n',
    '%',
    '%00',
    '_',
    '\\',
    '"',
    "'",
    '..',
    'a/b',
    '😀',
    'İ',
    '{{ x }}',
    '<b>',
  ],
  ...[
    '__proto__',
    'constructor',
    'toString',
    'null',
    'NaN',
    'Infinity',
    '1e400',
    '0x10',
    '-0',
    'x'.repeat(300),
    'é'.repeat(3000),
  ],
  ...[
    '0000-01-01',
    '0000-00-00',
    '9999-12-31T23:59:59-23:59',
    '2027-02-30',
    '+275760-09-13T00:00:00Z',
    '1970-01-01T00:00:00Z',
  ],
  ...[
    'http://',
    'http://[',
    'a@b',
    0,
    -1,
    0.5,
    2 ** 31,
    2 ** 53 - 1,
    2 ** 63,
    1e308,
    -1e308,
    true,
    false,
    null,
  ],
);

/** Any JSON value, most often one that programs are known to trip over. */
const anything = fc.oneof(
  { weight: 4, arbitrary: awkward },
  fc.string({ unit: 'binary' }),
  fc.jsonValue({ maxDepth: 3 }),
);

const pathsOf = (value) =>
  Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, child]) => [
    [key],
    ...pathsOf(child).map((path) => [key, ...path]),
  ]);

/** A sound document with up to three of its values replaced or removed. */
const mutated = (document) =>
  fc
    .array(fc.tuple(fc.constantFrom(...pathsOf(document)), fc.option(anything, { nil: undefined })), {
      maxLength: 3,
    })
    .map((changes) => {
      const copy = JSON.parse(JSON.stringify(document));
      for (const [path, value] of changes.toSorted(([a], [b]) => b.length - a.length)) {
        path.slice(0, -1).reduce((parent, key) => parent[key], copy)[path.at(-1)] = value;
      }
      return copy;
    });

const syntax = fc.constantFrom(
  ...'"\',;\t\n\r{}[]:#&*!|>-?\\',
  '\ufeff',
  '&a ',
  '*a',
  '<<: ',
  '---\n',
  '['.repeat(5000),
);
const splinter = fc.oneof(
  fc.oneof(syntax, awkward).map((text) => Buffer.from(String(text))),
  fc.uint8Array({ maxLength: 8 }),
);

/** The bytes of a text, with up to three stretches cut out or overwritten. */
const damaged = (texts, encodings = ['utf8']) =>
  fc
    .tuple(
      texts,
      fc.constantFrom(...encodings),
      fc.array(fc.tuple(fc.nat(), fc.nat(12), splinter), { maxLength: 3 }),
    )
    .map(([text, encoding, cuts]) =>
      cuts.reduce(
        (bytes, [place, length, insert]) => {
          const at = place % (bytes.length + 1);
          return Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + length)]);
        },
        Buffer.from(text, encoding),
      ),
    );

/** Mostly what a JSON schema asks for, so that a request gets past validation. `known` has real values by name. */
function fitting(schema, name, known) {
  const variants = schema.oneOf ?? schema.anyOf;
  if (known[name] && !schema.enum) return mostly(fc.constantFrom(...known[name]));
  if (variants) return fc.oneof(...variants.map((variant) => fitting(variant, name, known)));
  if (schema.enum || 'const' in schema) return mostly(fc.constantFrom(...(schema.enum ?? [schema.const])));
  if (schema.type === 'boolean') return mostly(fc.boolean());
  if (schema.type === 'integer' || schema.type === 'number') {
    const [min, max] = [schema.minimum ?? 0, schema.maximum ?? 2 ** 53 - 1];
    return mostly(fc.oneof(fc.constantFrom(min, max), fc.integer({ min: 1, max: 5 })));
  }
  if (schema.format?.startsWith('date'))
    return mostly(
      fc
        .date({ noInvalidDate: true, min: new Date('0000-01-01'), max: new Date('9999-12-31') })
        .map((date) => date.toISOString()),
    );
  if (schema.properties) {
    const fields = Object.entries(schema.properties).map(([key, field]) => [key, fitting(field, key, known)]);
    return mostly(fc.record(Object.fromEntries(fields), { requiredKeys: schema.required ?? [] }));
  }
  return mostly(fc.string({ unit: 'grapheme', minLength: schema.minLength ?? 1 }));
}

const mostly = (arbitrary) => fc.oneof({ weight: 4, arbitrary }, anything);

module.exports = { runs, anything, mutated, damaged, fitting };
