import { standingRate, warm } from './checks.mjs';
import { ADMIN_KEY, built, call, interleaved, median, print, residentMb, until } from './harness.mjs';
import { seed } from './seed.mjs';

const SIZES = [100_000, 1_000_000];

const PAGES = {
  'The account list': 'accounts',
  'The same, by state': 'accounts?state=trial_active',
  'The same, paying only': 'accounts?flag=paying',
  'The same, by provider': 'accounts?provider=stripe',
  'The same, sorted by name': 'accounts?sort=name',
  "The same, sorted by the trial's end": 'accounts?sort=trialEndsAt',
  'Search, for one name': 'accounts?q=C4CA4238A0',
  'Search, for a whole address': 'accounts?q=owner@c4ca4238a0.example.com',
  'Search, for a provider id': 'accounts?q=cus_99990',
  'Search, matching every account': 'accounts?q=example',
  'Search, two letters that match nothing': 'accounts?q=zq',
  'The dashboard': 'stats',
  'The audit list': 'audit',
  "One account's audit list": 'audit?accountId=account-77',
};
/** These count their rows exactly, and have no target. */
const COUNTED_PAGES = { 'The webhook inbox': 'webhook-events', 'The mail list': 'mail' };

async function milliseconds(work) {
  const times = [];
  for (const deadline = performance.now() + 500; times.length < 30 && performance.now() < deadline;) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return median(times);
}

/** The same work on a database of each size, in turn. */
export async function scale(bench) {
  const sides = [];
  for (const size of SIZES) {
    const database = await bench.database();
    await seed(database, 1, size);
    const service = await database.serve('all');
    await database.sql(`UPDATE jobs SET due_at = now() WHERE kind LIKE '%fold%'`);
    await until(
      async () =>
        (await database.sql('SELECT FROM jobs WHERE run_at <= now() OR lease IS NOT NULL LIMIT 1')).length ===
        0,
    );
    await warm(service, 100_000);
    const kinds = (await database.sql('SELECT DISTINCT kind FROM jobs')).map(({ kind }) => kind);
    sides.push({
      size,
      database,
      service,
      kinds,
      forgetful: await database.serve('api', { STANDING_CACHE_SIZE: '1' }),
    });
  }

  const { DUE_KINDS } = built('libs/jobs/src/job-relay.js');
  const cases = {
    'The check, warm (per request)': async ({ service }) => 1000 / (await standingRate(service, 100_000)),
    'The check, not in memory (per request)': async ({ forgetful, size }) =>
      1000 / (await standingRate(forgetful, size)),
    'An idle scheduler pass': ({ database, kinds }) =>
      milliseconds(() => database.sql(DUE_KINDS, [kinds, new Date()])),
  };
  for (const [label, path] of Object.entries({ ...PAGES, ...COUNTED_PAGES })) {
    cases[label] = ({ service }) => milliseconds(() => call(`${service.url}/admin/api/${path}`, ADMIN_KEY));
  }
  for (const [label, measure] of Object.entries(cases)) {
    const { small, large } = await interleaved({
      small: () => measure(sides[0]),
      large: () => measure(sides[1]),
    });
    const times = [small, large].map((time) => `${Number(time.toPrecision(3))} ms`).join(', then ');
    const verdict = label in COUNTED_PAGES ? '' : `, target 2: ${large <= 2 * small ? 'met' : 'MISSED'}`;
    print(label, `${times}: ${(large / small).toFixed(2)} times${verdict}`);
  }
  for (const accounts of [300_000, 1_000_000]) {
    await warm(sides[1].service, accounts);
    print(
      `Memory after ${accounts.toLocaleString('en')} different accounts`,
      `${residentMb(sides[1].service)} MB`,
    );
  }
}
