import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const RELEASES = readdirSync(__dirname).filter((name) => /^v\d+$/.test(name));

export const pinnedText = (release: string, file: string) =>
  readFileSync(join(__dirname, release, file), 'utf8');

export const pinned = (release: string, file: string) => JSON.parse(pinnedText(release, file));
