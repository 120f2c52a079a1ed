import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from '@swc/core';
import { tempFolder } from './cleanup';
import { writeFiles } from './snippets';
import { ROOT } from './standing';

/** Compiles a product's TypeScript against the built libs. */
export const compile = (source: string) =>
  transformSync(source.replace(/@standing\/([\w-]+)/g, `${ROOT}/dist/libs/$1/src`), {
    module: { type: 'commonjs' },
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    },
  }).code;

/** Settings that start the monolith with the `BoardsModule` of `boards.module.js` in place of the example. */
export function withProduct(files: Record<string, string>) {
  const folder = tempFolder();
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  writeFiles(folder, {
    ...files,
    'swap.js': `
      const example = require.resolve(${JSON.stringify(`${ROOT}/dist/apps/example/src`)});
      const exported = { ...require(example), ExampleModule: require('./boards.module').BoardsModule };
      require.cache[example].exports = exported;`,
  });
  return { NODE_OPTIONS: `--require "${join(folder, 'swap.js')}"` };
}
