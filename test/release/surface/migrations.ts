import { hash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { askBuilt } from '../../support/built';
import { createDatabase, ROOT, runCommand, sql } from '../../support/standing';
import { type Facts, note } from './facts';

/** The SQL that each migration class in these files sends. */
async function sqlOf(_: unknown, files: string[]) {
  const load = process.getBuiltinModule('module').createRequire(files[0]);
  const sent: [string, string][] = [];
  for (const Migration of files.flatMap((file) => Object.values<any>(load(file)))) {
    if (!/\d{13}$/.test(Migration.name)) continue;
    const statements: string[] = [];
    await new Migration().up({ query: (text: string) => statements.push(text) });
    sent.push([Migration.name, statements.join('\n')]);
  }
  return sent;
}

/** Each migration by its class name, wherever its file is: the hash of its SQL, and that a new database runs it. */
export async function migrations() {
  const files = globSync('{apps,libs}/*/src/**/*.ts', { cwd: ROOT })
    .filter((file) => /class \w+\d{13}\b/.test(readFileSync(join(ROOT, file), 'utf8')))
    .filter((file) => !file.endsWith('.spec.ts'))
    .map((file) => join(ROOT, 'dist', file.replace(/ts$/, 'js')));
  const facts: Facts = {};
  for (const [name, text] of await askBuilt('libs/platform/src', sqlOf)(files))
    note(facts, name, `sha256=${hash('sha256', text)}`);
  const DATABASE_URL = await createDatabase();
  await runCommand(['migrate'], { DATABASE_URL, STANDING_SANDBOX: 'true' });
  for (const { name } of await sql(DATABASE_URL, 'SELECT name FROM migrations')) note(facts, name, 'runs');
  return facts;
}
