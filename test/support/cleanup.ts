import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const steps: (() => unknown)[] = [];

/** Runs after the file's last test, latest first. */
export const afterFile = (step: () => unknown) => void steps.push(step);

export async function cleanUp() {
  for (const step of steps.splice(0).reverse()) await step();
}

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'standing-test-'));
  afterFile(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
