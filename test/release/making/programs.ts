import { globSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../../support/standing';

const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');

/** The code that is written against the libs: the example product, and each snippet of the docs that imports one. */
export function* programs(): Generator<[file: string, text: string]> {
  for (const file of globSync('**/*.ts', { cwd: join(ROOT, 'apps/example/src') }))
    if (!file.endsWith('.spec.ts')) yield [join('example', file), read(join('apps/example/src', file))];
  for (const page of globSync('docs/**/*.md', { cwd: ROOT })) {
    for (const [, code] of read(page).matchAll(/^```ts\n(.*?)^```/gms)) {
      if (!code.includes("from '@standing/")) continue;
      const [, name] = /^\/\/ (\S+\.ts)\n/.exec(code)!;
      yield [join(basename(page, '.md'), name), code];
    }
  }
}
