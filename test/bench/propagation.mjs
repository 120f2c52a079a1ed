import { setTimeout as delay } from 'node:timers/promises';
import { API_KEY, call, percentile, print } from './harness.mjs';
import { startSdk } from './sdk.mjs';
import { seed } from './seed.mjs';
import { nextEvent, post, stripeEnv } from './webhooks.mjs';

const SAMPLES = 200;

/** Milliseconds from `start` until `done` is true, looking every 2 ms. */
async function waited(start, done) {
  while (!(await done())) {
    if (performance.now() - start > 10_000) throw new Error('A change did not arrive');
    await delay(2);
  }
  return performance.now() - start;
}

function printDelay(label, delays, target) {
  const [p50, p99] = [0.5, 0.99].map((share) => Math.round(percentile(delays, share)));
  print(label, `p50 ${p50} ms, p99 ${p99} ms, target ${target}: ${p99 < target ? 'met' : 'MISSED'}`);
}

export async function propagation(bench) {
  const database = await bench.database();
  await seed(database, 1, 4000);
  const env = stripeEnv(await bench.launch('stripe-stub.mjs', [], {}));
  const [writer, reader] = [await database.serve('api', env), await database.serve('api', env)];
  await database.serve('worker', env);
  const sdk = startSdk(reader);
  const overHttp = async (id) => (await call(`${reader.url}/v1/accounts/${id}/standing`, API_KEY)).version;
  const delays = { process: [], sdk: [], webhook: [] };

  for (let n = 1; n <= SAMPLES; n++) {
    const id = `account-${n}`;
    const [version] = [await overHttp(id), await sdk.check(id)];
    // So that changes fall at every point of the polling cycle.
    await delay((n * 37) % 100);
    const start = performance.now();
    await call(`${writer.url}/v1/accounts/${id}`, API_KEY, 'PATCH', { name: `Renamed ${n}` });
    const [byProcess, bySdk] = await Promise.all([
      waited(start, async () => (await overHttp(id)) > version),
      waited(start, async () => (await sdk.check(id)).version > version),
    ]);
    delays.process.push(byProcess);
    delays.sdk.push(bySdk);
  }
  for (let n = 0; n < SAMPLES / 2; n++) {
    const event = nextEvent();
    const id = event.ids[1].replace('sub_', 'account-');
    const version = await overHttp(id);
    await delay(100 + ((n * 37) % 100));
    const start = performance.now();
    await post(writer, event);
    delays.webhook.push(await waited(start, async () => (await overHttp(id)) > version));
  }
  sdk.close();
  printDelay('A change, seen by another process', delays.process, 250);
  printDelay('A change, seen by the SDK through that process', delays.sdk, 250);
  printDelay('A webhook, applied by a worker and seen by another', delays.webhook, 1000);
}
