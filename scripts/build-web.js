// Builds each web app: every Vite config under apps/, or those whose path holds the first argument.
const { execFileSync } = require('node:child_process');
const { readdirSync } = require('node:fs');

const configs = readdirSync('apps', { recursive: true }).filter(
  (path) => /vite(\.\w+)?\.config\.mjs$/.test(path) && path.includes(process.argv[2] ?? ''),
);
for (const config of configs) {
  execFileSync(
    process.execPath,
    ['node_modules/vite/bin/vite.js', 'build', '--config', `apps/${config}`, '--logLevel', 'warn'],
    { stdio: 'inherit' },
  );
}
