import { ok } from './http';
import { eventually } from './net';
import { configure, deliver, subscribe } from './simulator';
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

  // With the sweep an hour away, only BullMQ can wake the worker.
  beforeAll(async () => {
    const store = await backend();
    flush = store.flush;
    wire = await startWire();
    api = await startStanding({
      role: 'api',
      config: { policy: { deleteAfterDays: 7 } },
      env: { ...wire.env, ...store.env, STANDING_SWEEP_SECONDS: '3600' },
    });
    worker = await api.another({ role: 'worker' });
    await configure(api, { webhooks: 'drop' });
  });
  afterEach(() => wire.reset());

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
      announce: () =>
        ok(
          deliver(api, 'stripe', {
            id: `evt_${++serial}`,
            type: 'customer.subscription.updated',
            data: { object },
          }),
        ),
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

  it('with no worker, events wait and access is still right; a worker that starts catches up', async () => {
    const { id, change, announce, becomes } = await subscriber();
    expect(await worker.stop()).toBe(0);
    const trial = await api.createAccount();
    await ok(api.admin.post('/sandbox/clock', { advanceSeconds: 22 * 86_400, settle: false }));
    expect(await api.state(trial)).toBe('trial_grace');
    await change({ action: 'cancel', atOnce: true });
    await announce();
    await flush(api);
    expect(await api.state(id)).toBe('subscribed');
    worker = await api.another({ role: 'worker', env: { STANDING_SWEEP_SECONDS: '1' } });
    await becomes({ state: 'past_due_grace' });
  });

  it('after the queue is flushed, retries, mail and deletions resume with no restart', async () => {
    const { id, read, change, announce, becomes } = await subscriber();
    const email = 'owner@flushed.example.com';
    await api.createAccount({ email });
    await change({ action: 'cancel', atOnce: true });
    const recover = wire.answer(read, { status: 500, body: {} });
    await announce();
    await api.settle();
    await flush(api);
    recover();
    await ok(api.admin.post('/sandbox/clock', { advanceSeconds: 15 * 86_400, settle: false }));
    await becomes({ state: 'archived' });
    await eventually(async () => {
      const { data } = await ok(api.admin.get(`/sandbox/mail?to=${email}`));
      expect(data.map(({ kind }) => kind)).toContain('trial_reminder');
    });
    const warned = `/admin/api/audit?accountId=${id}&action=deletion.warned`;
    await eventually(async () => expect((await ok(api.admin.get(warned))).data).toHaveLength(1));
    await flush(api);
    await ok(api.admin.post('/sandbox/clock', { advanceSeconds: 8 * 86_400, settle: false }));
    await becomes({ state: 'deleted' });
  });
}
