import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, startStanding } from '../../support/standing';
import { startProduct } from '../product';
import { type Facts, note } from './facts';

/** The documented variables that a running service looks up. A start for each bad value would take a minute. */
export async function variables() {
  const { env, config } = await startProduct();
  const NODE_OPTIONS = `--require "${join(__dirname, 'trace-env.js')}"`;
  const standing = await startStanding({ env: { ...env, NODE_OPTIONS }, config });
  await standing.stop();
  const docs = globSync(join(ROOT, 'docs/**/*.md')).map((page) => readFileSync(page, 'utf8'));
  const documented = new Set(docs.join().match(/\b[A-Z][A-Z_]+\b/g));
  const facts: Facts = {};
  for (const name of /^Looked up: (.*)/m.exec(standing.output.stdout)![1].split(' '))
    // PATH is the system's, and Node's own libraries look it up.
    if (documented.has(name) && name !== 'PATH') note(facts, name);
  return facts;
}
