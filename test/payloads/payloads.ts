import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const folder = process.env.PAYLOADS;
if (!folder) throw new Error('Run these with: npm run test:payloads -- FOLDER');

export const FILES = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && entry.name !== 'SOURCES.tsv')
  .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));

export const load = (file: string) => JSON.parse(readFileSync(join(folder, file), 'utf8'));

/** For each file, the rule that it shows and the check of it. */
export type Expectations = Record<string, [rule: string, check: (payload: any) => unknown]>;

export const at = (time: string) => Date.parse(time);
export const unix = (seconds: number) => seconds * 1000;
