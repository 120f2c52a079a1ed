import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './standing';

export const ADOPTION_GUIDE = 'docs/adding-to-your-product.md';

/** The code block of a page whose first line is the comment `// name`. */
export function snippet(page: string, name: string) {
  const blocks = readFileSync(join(ROOT, page), 'utf8').split(/^```.*\n/m);
  const block = blocks.find((text) => text.startsWith(`// ${name}\n`));
  if (!block) throw new Error(`${page} has no snippet ${name}`);
  return block.slice(block.indexOf('\n') + 1);
}

export function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}
