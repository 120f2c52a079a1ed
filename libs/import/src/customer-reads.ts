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
import pLimit from 'p-limit';
import pRetry from 'p-retry';

const RETRIES = 3;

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
    const ids = await this.withRetries(() => provider.listSubscriptionIds(customerId));
    const read = (id: string): Promise<Snapshot> =>
      this.withRetries(() => provider.readSubscription(id, null));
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
  private withRetries<T>(call: () => Promise<T>): Promise<T> {
    return pRetry(() => withPriority('reconciliation', call), {
      retries: RETRIES,
      minTimeout: SECOND / 2,
      shouldRetry: async ({ error }) => {
        if (error instanceof ProviderPausedError)
          await delay(Math.min(error.until - this.clock.now(), 5 * MINUTE));
        return failedWith(error, 'unreachable', 'failed', 'rate_limited');
      },
    });
  }
}

const CONCURRENCY = 8;

/** Like `map`, with a limit on the calls under way. None begins after a failure. */
export function mapLimited<Item, Result>(
  items: Item[],
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const limit = pLimit(CONCURRENCY);
  return limit.map(items, work).finally(() => limit.clearQueue());
}
