// Feeds one reader damaged files, and prints how many it took and refused. Any other outcome ends it with the seed.
require('reflect-metadata');
const { writeFileSync } = require('node:fs');
const fc = require('fast-check');
const { parse, stringify } = require('yaml');
const { ImportFile } = require('../../../dist/libs/import/src/file/import-file');
const { Config, StartupError } = require('../../../dist/libs/platform/src');
const { sampleConfig } = require('../../../dist/libs/sandbox/src/samples/sample-config');
const { damaged, mutated, runs } = require('./generators');

const [name, file] = process.argv.slice(2);
const providers = ['stripe', 'paypal', 'chargebee'];
const config = {
  ...parse(sampleConfig('https://app.example.com')),
  policy: { graceDays: 10, reminderDays: [3, 1] },
};
const row = {
  id: 'acme',
  name: 'Acme',
  email: 'owner@example.com',
  plan: 'starter',
  trial_ends_at: '2027-01-22',
  comp: 'no',
  provider: 'stripe',
  customer_id: 'cus_1',
};
const asCsv = (cells) =>
  `${Object.keys(row).join()}\n${Object.values(cells)
    .map((cell) => JSON.stringify(cell))
    .join()}\n`;

const READERS = {
  config: {
    texts: mutated(config).map((document) => stringify(document)),
    takes() {
      try {
        return Boolean(Config.load({ configFile: file }, providers));
      } catch (error) {
        if (error instanceof StartupError && error.message.startsWith(file)) return false;
        throw error;
      }
    },
  },
  import: {
    texts: fc.oneof(
      mutated(row).map(asCsv),
      mutated(row).map((cells) => `${JSON.stringify(cells)}\n`),
    ),
    async takes() {
      let sound = true;
      for await (const item of new ImportFile(file, { plans: config.plans, providers }).read()) {
        if (!item.row) sound = false;
        else if (Object.values(item.row).some((cell) => /[\0\p{Cs}]/u.test(cell))) {
          throw new Error(`PostgreSQL could not store ${JSON.stringify(item.row)}`);
        }
      }
      return sound;
    },
  },
};

const tally = { taken: 0, refused: 0 };
const property = fc.asyncProperty(
  damaged(READERS[name].texts, ['utf8', 'utf8', 'utf16le', 'latin1']),
  async (bytes) => {
    writeFileSync(file, bytes);
    tally[(await READERS[name].takes()) ? 'taken' : 'refused']++;
  },
);
void fc.assert(property, runs(1500)).then(() => console.log(JSON.stringify(tally)));
