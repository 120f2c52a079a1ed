import { setTimeout as delay } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import {
  Customers,
  failedWith,
  ProviderPausedError,
  ProviderRegistry,
  type Snapshot,
  withPriority,
} from '@standing/billing';
import { Clock, MINUTE, SECOND } from '@standing/platform';

const ATTEMPTS = 4;

/** Reads what a customer has at its provider, and stores nothing: not even an alert. */
@Injectable()
export class CustomerReads {
  constructor(
    private readonly clock: Clock,
    private readonly providers: ProviderRegistry,
    private readonly customers: Customers,
  ) {}

  /** `isClaimed` tells the customers that other rows name. A successor comes before the subscription that it continues. */
  async subscriptions(
    name: string,
    customerId: string,
    isClaimed: (customerId: string) => boolean,
  ): Promise<Snapshot[]> {
    const provider = this.providers.get(name);
    const ids = await this.patiently(() => provider.listSubscriptionIds(customerId));
    const read = (id: string): Promise<Snapshot> => this.patiently(() => provider.readSubscription(id, null));
    const snapshots: Snapshot[] = [];
    for (const id of ids) {
      const snapshot = await read(id);
      if (snapshot.successorId !== null && !ids.includes(snapshot.successorId)) {
        const successor = await read(snapshot.successorId);
        const owner = await this.customers.ownerOf(name, successor.id, successor.customerId);
        if (owner === null && !isClaimed(successor.customerId)) snapshots.push(successor);
      }
      snapshots.push(snapshot);
    }
    return snapshots;
  }

  /** Yields to customers and webhooks, and lets no hiccup undo an hour of reading. */
  private async patiently<T>(call: () => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await withPriority('reconciliation', call);
      } catch (error) {
        if (attempt === ATTEMPTS || !failedWith(error, 'unreachable', 'failed', 'rate_limited')) throw error;
        await delay(
          error instanceof ProviderPausedError
            ? Math.min(error.until - this.clock.now(), 5 * MINUTE)
            : (attempt * SECOND) / 2,
        );
      }
    }
  }
}

const AT_ONCE = 8;

/** Like `map`, with a few calls under way at a time. None begins after a failure. */
export async function mapFewAtOnce<Item, Result>(
  items: Item[],
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = [...items.entries()].reverse();
  const worker = async (): Promise<void> => {
    for (let next = waiting.pop(); next; next = waiting.pop())
      results[next[0]] = await work(next[1], next[0]);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker)).finally(() => waiting.splice(0));
  return results;
}
