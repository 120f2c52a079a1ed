import { ok, outcome } from '../support/http';
import { scrape } from '../support/metrics';
import { eventually } from '../support/net';
import { BOARD, logOf, queueOf, STRIPE_QUEUE } from '../support/queues';
import { startRedis } from '../support/redis';
import { type Standing, startStanding } from '../support/standing';

const PASSWORD = 'redis-password-in-the-url';
const DIRECT = 'standing_jobs_run_directly_total{kind="inbox.stripe"}';

/** Pays at Stripe with no settling and no move of the clock, so that only the webhook can bring the news. */
async function pays(standing: Standing) {
  const id = await standing.createAccount();
  const order = { plan: 'starter', provider: 'stripe' };
  const { checkoutId } = await ok(standing.api.post(`/v1/accounts/${id}/checkout`, order));
  await ok(standing.admin.post(`/sandbox/simulator/checkouts/${checkoutId}`, { outcome: 'pay' }));
  await eventually(async () => {
    const { data } = await ok(standing.admin.get(`/admin/api/webhook-events?accountId=${id}&status=applied`));
    expect([await standing.state(id), data.length > 0]).toEqual(['subscribed', true]);
  });
}

async function paysDirectly(standing: Standing) {
  const before = (await scrape(standing.admin))[DIRECT] ?? 0;
  await pays(standing);
  expect((await scrape(standing.admin))[DIRECT]).toBeGreaterThan(before);
}

async function paysThroughBullMq(standing: Standing) {
  await eventually(async () => expect(await scrape(standing.admin)).toMatchObject({ standing_queue_up: 1 }));
  await standing.settle();
  const completed = async () => (await queueOf(standing, STRIPE_QUEUE)).counts.completed;
  const before = await completed();
  await pays(standing);
  await eventually(async () => expect(await completed()).toBeGreaterThan(before));
}

describe('a payment takes effect, and BullMQ takes over again with no restart, when Redis', () => {
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let standing: Standing;

  it('is down from the start', async () => {
    redis = await startRedis();
    await redis.stop();
    standing = await startStanding({ env: { REDIS_URL: redis.url } });
    await paysDirectly(standing);
    expect(await scrape(standing.admin)).toMatchObject({ standing_queue_up: 0 });
    expect(await outcome(standing.admin.get(BOARD))).toBe('503 queue_unavailable');
    await redis.start();
    await paysThroughBullMq(standing);
  });

  it.each<[string, () => unknown, () => unknown]>([
    ['goes down', () => redis.stop(), () => redis.start()],
    ['hangs', () => redis.signal('SIGSTOP'), () => redis.signal('SIGCONT')],
    [
      'is full',
      () => redis.call('config', 'set', 'maxmemory', '1'),
      () => redis.call('config', 'set', 'maxmemory', '0'),
    ],
  ])('%s', async (_, fail, recover) => {
    await fail();
    await paysDirectly(standing);
    expect((await standing.command(['doctor'])).stdout).toMatch(/^fail +queue/im);
    await recover();
    await paysThroughBullMq(standing);
  });

  it('has said so in the log, with no error', () => {
    const log = logOf(standing);
    expect(log).toContainEqual(expect.objectContaining({ msg: 'The queue is reachable again' }));
    expect(log.filter(({ level }) => level === 'error')).toEqual([]);
  });
});

it('a wrong REDIS_URL is named in the log and by doctor, without its password, and jobs still run', async () => {
  const redis = await startRedis();
  await redis.call('config', 'set', 'requirepass', 'another-password');
  const standing = await startStanding({
    env: { REDIS_URL: redis.url.replace('//', `//default:${PASSWORD}@`) },
  });
  await paysDirectly(standing);
  const doctor = await standing.command(['doctor']);
  expect(doctor.code).toBe(1);
  for (const text of [standing.output.stderr, doctor.stdout]) {
    expect(text).toContain(`REDIS_URL (${redis.url})`);
    expect(text).toContain('WRONGPASS');
    expect(text).not.toContain(PASSWORD);
  }
  expect(await standing.stop()).toBe(0);
});

it('a database that Redis does not have is named, and database 0 is not used in its place', async () => {
  const redis = await startRedis();
  const standing = await startStanding({ env: { REDIS_URL: `${redis.url}/99` } });
  await paysDirectly(standing);
  for (const text of [standing.output.stderr, (await standing.command(['doctor'])).stdout])
    expect(text).toMatch(/REDIS_URL \(\S+\/99\).*DB index is out of range/);
  expect(await redis.call('keys', '*')).toEqual([]);

  for (const REDIS_URL of [`${redis.url}/abc`, redis.url.replace('//', `//:${PASSWORD}%zz@`)]) {
    const { code, stdout } = await standing.command(['doctor'], { REDIS_URL });
    expect([code, stdout.includes('REDIS_URL must'), stdout.includes(PASSWORD)]).toEqual([1, true, false]);
  }
});
