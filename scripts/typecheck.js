// Checks the server and each web app, which have a tsconfig.json each.
const { spawnSync } = require('node:child_process');
const { globSync } = require('node:fs');

for (const project of ['tsconfig.json', ...globSync('apps/**/tsconfig.json')]) {
  const tsc = [require.resolve('typescript/bin/tsc'), '--noEmit', '--project', project];
  if (spawnSync(process.execPath, tsc, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
