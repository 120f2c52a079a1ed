// The benchmark: `npm run bench`, or `npm run bench -- checks webhooks` for some of its parts.
import { cpus, totalmem } from 'node:os';
import { checks } from './checks.mjs';
import { print, ROUNDS, SECONDS, startBench } from './harness.mjs';
import { propagation } from './propagation.mjs';
import { scale } from './scale.mjs';
import { webhooks } from './webhooks.mjs';

const PARTS = { checks, webhooks, propagation, scale };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !PARTS[name]);
if (unknown) throw new Error(`There is no part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}`);

print(
  'Machine',
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
print('Method', `wrk, 32 connections, medians of ${ROUNDS} interleaved rounds of ${SECONDS} s`);
const bench = await startBench();
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => bench.stop().then(() => process.exit(1)));
try {
  for (const name of chosen) {
    console.log(`\n${name}`);
    await PARTS[name](bench);
    await bench.stopProcesses();
  }
} finally {
  await bench.stop();
}
