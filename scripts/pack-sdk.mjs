// Builds libs/sdk/dist: each entry as ESM and as CommonJS, with types.
import { execFileSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

process.chdir(fileURLToPath(new URL('../libs/sdk', import.meta.url)));
const entries = { index: 'package', express: 'express', fastify: 'fastify', nest: 'nest/index' };

await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    target: 'node20',
    ssr: true,
    minify: false,
    lib: {
      entry: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, `src/${path}.ts`])),
      formats: ['es', 'cjs'],
    },
    rolldownOptions: { external: [/^node:/, /^@nestjs\//] },
  },
});

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], { stdio: ['ignore', 2, 2] });
for (const [name, path] of Object.entries(entries)) {
  for (const extension of ['d.ts', 'd.mts']) {
    writeFileSync(`dist/${name}.${extension}`, `export * from './types/${path}.js';\n`);
  }
}
copyFileSync('../../LICENSE', 'dist/LICENSE');
