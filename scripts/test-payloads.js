const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { resolve } = require('node:path');

const [folder, ...jestArguments] = process.argv.slice(2);
const path = folder && resolve(process.env.INIT_CWD ?? '.', folder);
if (!path || !existsSync(path)) {
  console.error(
    `${path ? `${path} does not exist.\n` : ''}Usage: npm run test:payloads -- FOLDER, a folder of recorded ` +
      'payloads in stripe/, paypal/ and chargebee/.',
  );
  process.exit(2);
}

const jest = [
  require.resolve('jest/bin/jest'),
  '--selectProjects',
  'payloads',
  '--runInBand',
  ...jestArguments,
];
const { status } = spawnSync(process.execPath, jest, {
  cwd: resolve(__dirname, '..'),
  env: { ...process.env, PAYLOADS: path },
  stdio: 'inherit',
});
process.exit(status ?? 1);
