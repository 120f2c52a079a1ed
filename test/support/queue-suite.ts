import { auditOf } from './admins';
import { ok } from './http';
import { eventually } from './net';
import { BOARD, eventOf, logOf, queueOf, STRIPE_QUEUE } from './queues';
import { configure, deliver, signatureOf, subscribe } from './simulator';
import { type Env, type Standing, startStanding } from './standing';
import { startWire, type Wire } from './wire';

/** What must hold whichever store BullMQ runs on. `flush` empties that store. */
export function queueSuite(
  backend: () => Promise<{ env: Env; flush: (standing: Standing) => Promise<unknown> }>,
) {
  let wire: Wire;
  let api: Standing;
  let worker: Standing;
  let flush: (standing: Standing) => Promise<unknown>;
  let serial = 0;

  // With the sweep an hour away, only what is offered at a commit reaches the worker.
  beforeAll(async () => {
    const store = await backend();
    flush = store.flush;
    wire = await startWire();
    api = await startStanding({
      role: 'api',
      config: { policy: { deleteAfterDays: 7 } },
      env: { ...wire.env, ...store.env, STANDING_SWEEP_SECONDS: '3600' },
    });
    worker = await api.another({ role: 'worker', env: { LOG_LEVEL: 'debug' } });
    await configure(api, { webhooks: 'drop' });
  });
  afterEach(() => wire.reset());

  /** Only its own job can do this for an event: reconciliation repairs the account, and leaves the event pending. */
  const applied = (eventId: string) =>
    eventually(async () => expect(await eventOf(api, eventId)).toMatchObject({ status: 'applied' }));
  const changeQueue = (what: string, body?: object) =>
    ok(api.admin.put(`${BOARD}/${STRIPE_QUEUE}/${what}`, body));
  const jobsAbout = async (subscriptionId: string, status: string) =>
    (await queueOf(api, STRIPE_QUEUE, status)).jobs.filter(({ data }) => data.key.endsWith(subscriptionId));
  const jobAbout = (subscriptionId: string, status: string) =>
    eventually(async () => {
      const jobs = await jobsAbout(subscriptionId, status);
      expect(jobs).toHaveLength(1);
      return jobs[0];
    });

  async function subscriber() {
    const id = await api.createAccount();
    const { subscriptionId, customerId } = await subscribe(api, id);
    const object = { id: subscriptionId, customer: customerId };
    return {
      id,
      subscriptionId,
      read: `GET /v1/subscriptions/${subscriptionId}`,
      /** At Stripe, and without the settling that would do the worker's job. */
      change: (body: object) =>
        ok(api.admin.post(`/sandbox/simulator/subscriptions/${subscriptionId}`, body)),
      /** Gives the event's id. */
      async announce() {
        const event = { id: `evt_${++serial}`, type: 'customer.subscription.updated', data: { object } };
        await ok(deliver(api, 'stripe', event));
        return event.id;
      },
      becomes: (expected: object) =>
        eventually(async () => expect(await api.standing(id)).toMatchObject(expected)),
    };
  }

  it('a webhook stored by one process wakes a worker in another, each time', async () => {
    const { change, announce, becomes } = await subscriber();
    for (const [action, notices] of [
      ['cancel', ['cancellation_pending']],
      ['reactivate', []],
      ['pause', ['paused']],
    ]) {
      await change({ action });
      await announce();
      await becomes({ notices });
    }
  });

  it('a second change is processed though it comes while the first is being read', async () => {
    const { read, change, announce, becomes } = await subscriber();
    const held = wire.hold(read, 'reply');
    await announce();
    await held.arrived;
    await change({ action: 'cancel', atOnce: true });
    await announce();
    held.release();
    await becomes({ state: 'past_due_grace' });
  });

  it('when a slow worker loses its job to another, the effect is committed once and the late one writes nothing', async () => {
    const { id, read, change, announce } = await subscriber();
    await change({ action: 'cancel' });
    const held = wire.hold(read, 'reply');
    await announce();
    await held.arrived;
    await change({ action: 'cancel', atOnce: true });
    await api.advance(5 / 1440);
    const settled = await api.standing(id);
    expect(settled.state).toBe('past_due_grace');

    held.release();
    await eventually(() => expect(worker.output.stderr).toContain('Another worker has taken this job over'));
    expect(await api.standing(id)).toEqual(settled);
    const { data } = await ok(api.admin.get(`/admin/api/audit?accountId=${id}&action=subscription.changed`));
    expect(data.map(({ details }) => details.after.status).sort()).toEqual(['active', 'expired']);
  });

  it('pausing a queue holds its webhooks and nothing else, and resuming applies them', async () => {
    const { id, subscriptionId, change, announce, becomes } = await subscriber();
    await changeQueue('pause');
    await change({ action: 'cancel', atOnce: true });
    const events = [await announce(), await announce()];
    const email = 'owner@paused.example.com';
    await api.createAccount({ email });
    await api.settle();
    expect((await ok(api.admin.get(`/sandbox/mail?to=${email}`))).data).toHaveLength(1);
    await jobAbout(subscriptionId, 'waiting');
    expect([await api.state(id), (await eventOf(api, events[0])).status]).toEqual(['subscribed', 'pending']);

    await changeQueue('resume');
    await Promise.all(events.map(applied));
    await becomes({ state: 'past_due_grace' });
    expect(await jobAbout(subscriptionId, 'completed')).toMatchObject({ name: 'inbox.stripe' });
    expect(await auditOf(api, { action: 'queue.changed' })).toMatchObject(
      ['resume', 'pause'].map((change) => ({ details: { queue: STRIPE_QUEUE, change } })),
    );
  });

  it("a failed read waits in BullMQ for its retry, which Bull Board's Promote brings forward", async () => {
    const { subscriptionId, read, announce } = await subscriber();
    wire.answer(read, { status: 500, body: {} }, 1);
    const event = await announce();
    const job = await jobAbout(subscriptionId, 'delayed');
    expect(job).toMatchObject({ failedReason: 'Stripe answered 500.', attempts: 1 });
    await changeQueue(`${job.id}/promote`);
    await applied(event);
    expect(await jobAbout(subscriptionId, 'completed')).toMatchObject({ id: job.id });
  });

  it('a job that fails again and again reaches the failed set, and is still retried', async () => {
    const { subscriptionId, read, announce } = await subscriber();
    const recover = wire.answer(read, { status: 500, body: {} });
    const event = await announce();
    await api.settle();
    for (let retry = 0; retry < 4; retry++) await api.advance(5 / 1440);
    expect(await jobAbout(subscriptionId, 'failed')).toMatchObject({ attempts: 5 });
    recover();
    await api.advance(5 / 1440);
    await applied(event);
  });

  it("a request's id is in the log lines of the jobs that it causes, and of theirs", async () => {
    const { subscriptionId, change } = await subscriber();
    await change({ action: 'cancel' });
    const object = { id: subscriptionId };
    const body = JSON.stringify({
      id: 'evt_traced',
      type: 'customer.subscription.updated',
      data: { object },
    });
    const headers = { ...(await signatureOf(api, 'stripe', body)), 'x-request-id': 'traced-1' };
    await ok(api.anonymous.with(headers).post('/webhooks/stripe', body));
    await eventually(() =>
      expect(
        logOf(worker)
          .flatMap(({ requestId, kind }) => (requestId === 'traced-1' ? kind : []))
          .sort(),
      ).toEqual(['inbox.stripe', 'mail.send']),
    );
  });

  it('with no worker events wait, and one that starts after a flush applies them', async () => {
    const { id, subscriptionId, change, announce, becomes } = await subscriber();
    expect(await worker.stop()).toBe(0);
    await change({ action: 'cancel', atOnce: true });
    const event = await announce();
    await jobAbout(subscriptionId, 'waiting');
    await flush(api);
    expect([await api.state(id), await jobsAbout(subscriptionId, 'waiting')]).toEqual(['subscribed', []]);
    worker = await api.another({ role: 'worker', env: { STANDING_SWEEP_SECONDS: '1' } });
    await applied(event);
    await becomes({ state: 'past_due_grace' });
  });

  it('a flush loses neither a retry that waits nor a read that is under way, and applies each once', async () => {
    const both = [await subscriber(), await subscriber()];
    wire.answer(both[0].read, { status: 500, body: {} }, 1);
    const held = wire.hold(both[1].read);
    const events: string[] = [];
    for (const { change, announce } of both) {
      await change({ action: 'cancel', atOnce: true });
      events.push(await announce());
    }
    await Promise.all([held.arrived, jobAbout(both[0].subscriptionId, 'delayed')]);
    await flush(api);
    held.release();
    await Promise.all(events.map(applied));
    for (const { id } of both) {
      const changes = await auditOf(api, { accountId: id, action: 'subscription.changed' });
      expect(changes).toMatchObject([{ actor: 'webhook', details: { after: { status: 'expired' } } }, {}]);
    }
  });

  it.each(['empty', 'clean/waiting', 'obliterate', 'JOB/clean'])(
    '%s in Bull Board loses no work',
    async (what) => {
      const { subscriptionId, change, announce, becomes } = await subscriber();
      await changeQueue('pause');
      await change({ action: 'cancel', atOnce: true });
      const event = await announce();
      const job = await jobAbout(subscriptionId, 'waiting');
      // Cleaning spares a job for its first seconds.
      await eventually(async () => {
        await changeQueue(what.replace('JOB', job.id));
        expect(await jobsAbout(subscriptionId, 'waiting')).not.toMatchObject([{ timestamp: job.timestamp }]);
      });
      await changeQueue('resume');
      await applied(event);
      await becomes({ state: 'past_due_grace' });
    },
  );

  it("BullMQ gives a killed worker's job to another", async () => {
    const { subscriptionId, read, announce } = await subscriber();
    const held = wire.hold(read);
    const event = await announce();
    await held.arrived;
    const job = await jobAbout(subscriptionId, 'active');
    await worker.stop('SIGKILL');
    // With no sweep, the row cannot be offered again.
    worker = await worker.restart({ env: { STANDING_SWEEP_SECONDS: '3600' } });
    await eventually(
      async () => expect(await jobsAbout(subscriptionId, 'completed')).toMatchObject([{ id: job.id }]),
      60_000,
    );
    await applied(event);
    worker = await worker.restart({ env: { STANDING_SWEEP_SECONDS: '1' } });
  });

  it('timers outlive a flush: mail and deletions go on with no restart', async () => {
    const email = 'owner@flushed.example.com';
    const id = await api.createAccount({ email });
    const flushAndAdvance = async (days: number) => {
      await flush(api);
      await ok(api.admin.post('/sandbox/clock', { advanceSeconds: days * 86_400, settle: false }));
    };
    await flushAndAdvance(15);
    await eventually(async () => {
      const { data } = await ok(api.admin.get(`/sandbox/mail?to=${email}`));
      expect(data.map(({ kind }) => kind)).toContain('trial_reminder');
    });
    await flushAndAdvance(14);
    await eventually(async () =>
      expect(await auditOf(api, { accountId: id, action: 'deletion.warned' })).toHaveLength(1),
    );
    await flushAndAdvance(8);
    await eventually(async () => expect(await api.state(id)).toBe('deleted'));
  });

  it('with no worker, access still changes on time', async () => {
    expect(await worker.stop()).toBe(0);
    const trial = await api.createAccount();
    await ok(api.admin.post('/sandbox/clock', { advanceSeconds: 22 * 86_400, settle: false }));
    expect(await api.state(trial)).toBe('trial_grace');
  });

  it('offers only a window of a large backlog, and a worker gets through all of it', async () => {
    const backlog = `FROM jobs WHERE kind = 'inbox.stripe' AND key LIKE 'customer:backlog%'`;
    await api.sql(
      `INSERT INTO jobs (kind, key, due_at) SELECT 'inbox.stripe', 'customer:backlog' || n, now() FROM generate_series(1, 1200) n`,
    );
    await ok(
      deliver(api, 'stripe', {
        id: 'evt_last',
        type: 'customer.deleted',
        data: { object: { id: 'cus_last' } },
      }),
    );
    await eventually(async () => expect((await queueOf(api, STRIPE_QUEUE)).counts.waiting).toBe(500));
    worker = await api.another({ role: 'worker' });
    await eventually(async () => expect(await api.sql(`SELECT ${backlog}`)).toEqual([]));
  });
}
