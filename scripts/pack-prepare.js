// npm runs `prepare` before it packs the server, also for an install from git, and that needs a build.
// It runs it too after installing this checkout's own dependencies, where `npm start` and `npm test` build anyway.
const { execSync } = require('node:child_process');
const { realpathSync, rmSync } = require('node:fs');
const { sep } = require('node:path');

const { npm_command: command, INIT_CWD: startedIn = '.' } = process.env;
const startedHere = (realpathSync(startedIn) + sep).startsWith(realpathSync('.') + sep);

if (command === 'pack' || command === 'publish' || !startedHere) {
  rmSync('dist', { recursive: true, force: true });
  // Standard output is npm's, for the tarball's name.
  execSync('npm run -s build', { stdio: ['ignore', 2, 2] });
}
