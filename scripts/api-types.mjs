// Writes the clients' types from the OpenAPI document: one for each zod schema that has `.meta({ id })`.
// Usage: api-types.mjs [URL of a running service] [folder to write under]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createClient } from '@hey-api/openapi-ts';
import { format, resolveConfig } from 'prettier';

const ROOT = join(import.meta.dirname, '..');
const HEADER = "// Generated from the server's zod schemas by `npm run api:types`. Do not edit.";
const [url, folder = ROOT] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'standing-types-'));

/** From an empty sandbox, so that the shell's own database and providers are left alone. */
function documentOfBuild() {
  process.env = { PATH: process.env.PATH, STANDING_SANDBOX: 'true', STANDING_DATA_DIR: scratch };
  const built = (name) => createRequire(import.meta.url)(`../dist/apps/server/src/${name}`);
  return built('foundation').withFoundation('command', async (foundation) => {
    const app = await built('http-app').createServer(foundation);
    const reply = await app.inject('/openapi.json');
    await built('with-app').close(app);
    return reply.json();
  });
}

/** The names of the schemas that the routes under `prefix` use, directly or not. */
function namesUnder(prefix, { paths, components }) {
  const namesIn = (value) => JSON.stringify(value).match(/(?<=#\/components\/schemas\/)\w+/g) ?? [];
  const names = new Set(namesIn(Object.entries(paths).filter(([path]) => path.startsWith(prefix))));
  for (const name of names) namesIn(components.schemas[name]).forEach((inner) => names.add(inner));
  return [...names].sort();
}

/** Each schema's declaration, by name. Without paths, the generator adds no types for operations. */
async function declarationsOf(document) {
  const path = join(scratch, 'types');
  await createClient({
    input: { ...document, paths: {} },
    output: { path, header: null },
    plugins: ['@hey-api/typescript'],
    logs: { level: 'silent', file: false },
  });
  const blocks = readFileSync(join(path, 'types.gen.ts'), 'utf8')
    .replace(/\/\*\*\n +\* (.*)\n +\*\//g, '/** $1 */')
    // A string with two patterns is an `allOf` of two strings.
    .replaceAll('string & string', 'string')
    .split('\n\n');
  return new Map(blocks.map((block) => [/^export type (\w+)/m.exec(block)?.[1], block]));
}

async function write(file, blocks) {
  const options = { ...(await resolveConfig(join(ROOT, file))), parser: 'typescript' };
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), await format([HEADER, ...blocks].join('\n\n'), options));
}

try {
  const document = url ? await (await fetch(`${url}/openapi.json`)).json() : await documentOfBuild();
  const declarations = await declarationsOf(document);
  const declare = (names) => names.map((name) => declarations.get(name));
  const inSdk = namesUnder('/v1/', document);
  await write('libs/sdk/src/api.gen.ts', declare(inSdk));

  const adminOnly = declare(namesUnder('/admin/api/', document).filter((name) => !inSdk.includes(name)));
  const sdkType = new RegExp(`(?<=: |<)(${inSdk.join('|')})\\b`, 'g');
  await write('apps/backoffice/src/api/api.gen.ts', [
    "import type { Api } from '@standing/sdk';",
    ...adminOnly.map((block) => block.replace(sdkType, 'Api.$1')),
  ]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
