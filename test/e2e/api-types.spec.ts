import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { tempFolder } from '../support/cleanup';
import { ROOT, startStanding } from '../support/standing';

let fresh: string;

beforeAll(async () => {
  const { url } = await startStanding();
  fresh = tempFolder();
  await promisify(execFile)(process.execPath, [join(ROOT, 'scripts/api-types.mjs'), url, fresh]);
});

it.each(['libs/sdk/src/api.gen.ts', 'apps/backoffice/src/api/api.gen.ts'])(
  'has in %s what `npm run api:types` writes',
  (file) => {
    expect(readFileSync(join(ROOT, file), 'utf8')).toBe(readFileSync(join(fresh, file), 'utf8'));
  },
);
