import { execFile } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { tempFolder } from '../../support/cleanup';
import { writeFiles } from '../../support/snippets';
import { ROOT } from '../../support/standing';
import { compile } from '../compile';
import { type Facts, note } from './facts';
import { noteExports } from './types';

const run = async (cwd: string, command: string, args: string[], env = {}) =>
  (await promisify(execFile)(command, args, { cwd, env: { ...process.env, ...env } })).stdout.trim();

/** Packs in a copy, since packing writes into the checkout. Gives the unpacked folder. */
async function unpack() {
  const copy = tempFolder();
  const filter = (path: string) => !/\/(node_modules|dist|test|\.\w+)(\/|$)/.test(path.slice(ROOT.length));
  cpSync(ROOT, copy, { recursive: true, filter });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  const tarball = await run(copy, 'npm', ['run', '--silent', '--offline', 'pack:sdk']);
  await run(copy, 'tar', ['-xzf', tarball]);
  return join(copy, 'package');
}

/** Prints what each entry gives to `require` and to `import`, and whether the SDK finds its variables. */
const PROBE = `
  import { createRequire } from 'node:module';
  import { productHandler, StandingClient } from 'standing-sdk';
  const require = createRequire(import.meta.url);
  const works = (make) => { try { make(); return ['read']; } catch { return []; } };
  const facts = {
    'STANDING_URL and STANDING_API_KEY': works(() => new StandingClient()),
    STANDING_PRODUCT_SECRET: works(() => productHandler({ provision() {}, export() {}, erase() {} })),
  };
  for (const entry of process.argv.slice(2)) {
    facts['require ' + entry] = Object.keys(require(entry));
    facts['import ' + entry] = Object.keys(await import(entry));
  }
  console.log(JSON.stringify(facts));`;

/** The packed SDK: each entry's values as Node loads them, and its declarations as TypeScript reads them. */
export async function sdk() {
  const folder = await unpack();
  const { name, exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const entries = Object.keys(exports).flatMap((path) =>
    path.endsWith('.json') ? [] : name + path.slice(1),
  );
  writeFiles(folder, {
    'probe.mjs': PROBE,
    'probe.ts': entries.map((entry) => `import '${entry}';`).join(''),
  });

  const facts: Facts = {};
  const loaded = await run(folder, process.execPath, ['probe.mjs', ...entries], {
    STANDING_URL: 'http://standing.example.com',
    STANDING_API_KEY: 'key',
    STANDING_PRODUCT_SECRET: `whsec_${'A'.repeat(44)}`,
  });
  for (const [thing, words] of Object.entries<string[]>(JSON.parse(loaded))) note(facts, thing, ...words);

  const program = compile([join(folder, 'probe.ts')]);
  const checker = program.getTypeChecker();
  program.getSourceFile(join(folder, 'probe.ts'))!.statements.forEach((statement, index) => {
    const entry = checker.getSymbolAtLocation((statement as ts.ImportDeclaration).moduleSpecifier);
    if (entry) noteExports(facts, checker, entries[index], entry);
  });
  return facts;
}
