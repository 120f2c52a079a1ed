import { ok } from '../support/http';
import { scrape } from '../support/metrics';
import { compile, withProduct } from '../support/own-product';
import { type Standing, startStanding } from '../support/standing';

const MINUTE = 1 / 1440;
let standing: Standing;

beforeAll(async () => {
  standing = await startStanding();
});

const alerts = () => standing.alerts('kind=job_failing');
async function pass(minutes: number, times: number) {
  for (let step = 0; step < times; step++) await standing.advance(minutes * MINUTE);
}

it('a job that keeps failing shows in an alert, the metrics and doctor, until it succeeds', async () => {
  await standing.sql(`
    CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE EXCEPTION 'the disk is on fire'; END $$;
    CREATE TRIGGER refuse BEFORE INSERT ON trial_reminders FOR EACH ROW EXECUTE FUNCTION refuse()`);
  const id = await standing.createAccount();
  await standing.advance(15);
  await pass(1, 2);
  expect(await alerts()).toEqual([]);
  await pass(10, 1);
  expect(await alerts()).toMatchObject([
    { accountId: id, message: expect.stringMatching(/trial\.remind.*the disk is on fire/) },
  ]);
  expect(await scrape(standing.admin)).toMatchObject({
    'standing_jobs_failing{kind="trial.remind"}': 1,
    'standing_job_failures_total{kind="trial.remind"}': 4,
  });
  const { stdout } = await standing.command(['doctor']);
  expect(stdout).toMatch(new RegExp(`warn +job trial.remind: .*the disk is on fire.*${id}`));

  await standing.sql('DROP TRIGGER refuse ON trial_reminders');
  await pass(30, 1);
  expect(await alerts()).toEqual([]);
  expect((await standing.command(['doctor'])).stdout).toContain('ok    jobs: None keeps failing.');
});

it('so does a stored job whose kind has no handler, and that alert stays resolved until another falls due', async () => {
  const store = async (key: string) =>
    standing.sql(`INSERT INTO jobs (kind, key, due_at) VALUES ('inbox.gone', $1, $2)`, [
      key,
      new Date(await standing.now()),
    ]);
  await store('1');
  await pass(11, 1);
  const [alert] = await alerts();
  expect(alert.message).toContain('inbox.gone have no handler');
  expect(await scrape(standing.admin)).toMatchObject({ 'standing_jobs_failing{kind="inbox.gone"}': 1 });
  expect((await standing.command(['doctor'])).stdout).toContain('warn  job inbox.gone');
  await ok(standing.admin.post(`/admin/api/alerts/${alert.id}/resolve`));
  await pass(11, 1);
  expect(await alerts()).toEqual([]);
  await store('2');
  await pass(11, 1);
  expect(await alerts()).toHaveLength(1);
});

it.each([
  ['no handler', '', 'Jobs of kind boards.tidy have no handler'],
  [
    'two',
    '@OnJob(TIDY) async one() {} @OnJob(TIDY) async two() {}',
    'Jobs of kind boards.tidy have two handlers: Tidier.one and Tidier.two',
  ],
])('a kind with %s stops the start', async (_, methods, message) => {
  const module = compile(`
    import { Injectable, Module } from '@nestjs/common';
    import { defineJob, OnJob, QUEUES } from '@standing/jobs';
    const TIDY = defineJob('boards.tidy', { queue: QUEUES.timers });
    @Injectable() class Tidier { ${methods} }
    @Module({ providers: [Tidier] }) export class BoardsModule {}`);
  await expect(startStanding({ env: withProduct({ 'boards.module.js': module }) })).rejects.toThrow(message);
});
