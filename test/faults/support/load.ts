import { setTimeout as delay } from 'node:timers/promises';
import { ok, type Reply } from '../../support/http';
import type { Standing } from '../../support/standing';
import type { Subscriber } from './world';

const MAX_CHANGES = 500;

export const noticesAfter = (changes: number) => (changes % 2 ? ['cancellation_pending'] : []);

/**
 * Each subscriber cancels and reactivates in turn. Its provider repeats a webhook until it is acknowledged and never
 * after, and the next change waits for this one's effect. So a lost webhook stops that subscriber for good.
 */
export class Load {
  readonly changes = new Map<Subscriber, number>();
  readonly statuses = new Set<number>();
  private readonly seen = new Map<Subscriber, number>();
  /** So that a process that is still two changes behind cannot pass for one that has caught up. */
  private readonly versions = new Map<Subscriber, number>();
  private loops: Promise<void>[] = [];
  private mode: 'run' | 'finish' | 'abort' = 'run';
  private turn = 0;

  /** A test may replace the members of `apis`. */
  constructor(
    private readonly subscribers: Subscriber[],
    private readonly apis: Standing[],
  ) {}

  start() {
    this.mode = 'run';
    this.loops = this.subscribers.map((subscriber) => this.loop(subscriber));
  }

  /** Gives a check that passes once each of them has had a new change applied. */
  progress(among = this.subscribers) {
    const before = new Map(this.changes);
    return () =>
      expect(
        among.filter((one) => (this.seen.get(one) ?? 0) <= (before.get(one) ?? 0)).map(({ id }) => id),
      ).toEqual([]);
  }

  /** `finish` lets the changes under way take effect. */
  async stop(mode: 'finish' | 'abort') {
    this.mode = mode;
    await Promise.all(this.loops);
  }

  private async loop(subscriber: Subscriber) {
    while (this.mode === 'run' && (this.changes.get(subscriber) ?? 0) < MAX_CHANGES) {
      const count = (this.changes.get(subscriber) ?? 0) + 1;
      this.changes.set(subscriber, count);
      const deliver = await subscriber.change(count % 2 ? 'cancel' : 'reactivate');
      await this.until(deliver, ({ status }) => status === 200);
      const applied = await this.until(
        (to) => to.api.get(`/v1/accounts/${subscriber.id}/standing`),
        ({ body, headers }) =>
          !headers.has('standing-stale') &&
          body.version > (this.versions.get(subscriber) ?? 0) &&
          String(body.notices) === String(noticesAfter(count)),
      );
      this.versions.set(subscriber, applied?.body.version);
      this.seen.set(subscriber, count);
    }
  }

  private async until(request: (to: Standing) => Promise<Reply>, done: (reply: Reply) => boolean) {
    for (; this.mode !== 'abort'; await delay(50)) {
      const reply = await request(this.apis[this.turn++ % this.apis.length]).catch(() => null);
      if (reply) this.statuses.add(reply.status);
      if (reply && done(reply)) return reply;
    }
  }
}

/** Keeps moving the clock during `work`, so that leases end and retries fall due without the wait. */
export async function hurrying<T>(service: Standing, work: Promise<T>) {
  const done = work.then(() => true);
  while (!(await Promise.race([done, delay(3000, false)]))) {
    await ok(service.admin.post('/sandbox/clock', { advanceSeconds: 300, settle: false }));
  }
  return work;
}
