import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT, startStanding } from '../support/standing';

it("the README's tour prints what its comments say, with the keys that the start prints", async () => {
  const env = { STANDING_API_KEY: undefined, STANDING_ADMIN_KEY: undefined };
  const standing = await startStanding({ env });
  const [, tour] = /## A tour[^]*?```sh\n([^]*?)```/.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))!;
  const { stdout } = await promisify(execFile)('bash', [
    '-ec',
    tour.replace('127.0.0.1:3000', `127.0.0.1:${standing.env.PORT}`),
  ]);

  const promised = [...tour.matchAll(/# → (.+)/g)].map(([, text]) => text.trim());
  expect(promised).toEqual(['trial_active', 'trial_grace', 'read_only', 'subscribed', 'Ideas']);
  expect(stdout.trim().split('\n')).toEqual(promised);
  for (const [key] of tour.matchAll(/sandbox_\w+/g)) expect(standing.output.stdout).toContain(key);
});
