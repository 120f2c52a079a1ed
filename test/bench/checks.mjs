import { setTimeout as delay } from 'node:timers/promises';
import { API_KEY, call, interleaved, print, printRate, residentMb, wrk } from './harness.mjs';
import { localCheck, startSdk } from './sdk.mjs';
import { seed } from './seed.mjs';

const STANDING = '/v1/accounts/account-%d/standing';

export const getRate = async ({ url }, path, accounts, secret = API_KEY, ...expected) =>
  (await wrk(url, 'get.lua', [path, accounts, secret, ...expected])).rate;

export const standingRate = (service, accounts) => getRate(service, STANDING, accounts);

/** Reads each account once. The script's stride starts anywhere, so one run must cover them all. */
export async function warm({ url }, accounts) {
  for (let seconds = Math.ceil(accounts / 7000); ; seconds *= 2) {
    if ((await wrk(url, 'get.lua', [STANDING, accounts, API_KEY], seconds)).replies > accounts + 32) return;
  }
}

export async function checks(bench) {
  const database = await bench.database();
  await seed(database, 1, 100_000);
  const baselines = await bench.launch('baselines.mjs', [], database.env);
  const service = await database.serve('all');
  await delay(5000);
  print('Memory when idle', `${residentMb(service)} MB, target under 250`);
  const forgetful = await database.serve('api', { STANDING_CACHE_SIZE: '1' });
  const guarded = await database.serve('api', {}, 'product.mjs');
  const unguarded = await database.serve('api', { UNGUARDED: '1' }, 'product.mjs');
  const { token } = await call(`${service.url}/v1/accounts/account-1/tokens`, API_KEY, 'POST', {
    memberId: '1',
    role: 'member',
  });
  await warm(service, 100_000);

  const sdk = startSdk(service);
  let peak = 0;
  const rates = await interleaved({
    bare: () => getRate(baselines, '/bare/account-%d', 1000),
    few: () => standingRate(service, 1000),
    many: () => standingRate(service, 100_000).finally(() => (peak = Math.max(peak, residentMb(service)))),
    local: await localCheck(sdk),
    select: () => getRate(baselines, '/select/account-%d', 100_000),
    cold: () => standingRate(forgetful, 100_000),
    unguarded: () => getRate(unguarded, '/boards/account-%d', 1, token, 'Ideas'),
    guarded: () => getRate(guarded, '/boards/account-%d', 1, token, 'Ideas'),
  });
  sdk.close();
  printRate('Bare Fastify', rates.bare);
  printRate('Fastify with one indexed SELECT', rates.select, ['bare', rates.bare]);
  printRate('GET standing, 1,000 warm accounts', rates.few, ['bare', rates.bare, 0.8]);
  printRate('GET standing, 100,000 warm accounts', rates.many, ['bare', rates.bare, 0.8]);
  printRate('GET standing, not in memory', rates.cold, ['one SELECT', rates.select, 0.6]);
  printRate('A product route with no guard', rates.unguarded);
  printRate('The same route, guarded', rates.guarded, ['unguarded', rates.unguarded, 0.9]);
  printRate("The SDK's local check", rates.local, ['the HTTP check', rates.few, 100]);
  print('Memory under load, 100,000 accounts', `${peak} MB, target under 512`);
}
