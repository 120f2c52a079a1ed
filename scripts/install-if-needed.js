// Lets `npm start` and `npm test` work on a fresh clone, and after a pull that changed the lock file.
const { execSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { existsSync, readFileSync, writeFileSync } = require('node:fs');

const stamp = 'node_modules/.lock-hash';
const hash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  execSync('npm ci --include=dev --loglevel=error', { stdio: 'inherit' });
  writeFileSync(stamp, hash);
}
