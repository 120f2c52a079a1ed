import { Injectable } from '@nestjs/common';
import { type DefaultJobOptions, Queue } from 'bullmq';
import { JobRegistry, type RegisteredKind } from '../job-registry';
import type { QueuedJob } from '../queue-host';
import { QueueConnection } from './queue-connection';

const COMPLETED_KEPT = 100;
const TRIM_EVERY = 50;

const JOB_OPTIONS: DefaultJobOptions = {
  // Then it goes to the failed set, and the row's next retry is a new job.
  attempts: 5,
  backoff: { type: 'row' },
  removeOnFail: { count: 1000 },
  stackTraceLimit: 1,
};

export interface Offer {
  key: string;
  requestId: string | null;
  /** It was offered or started before, and has not ended. */
  again: boolean;
}

export const dataOf = ({ key, requestId }: Offer): QueuedJob['data'] => ({
  key,
  requestId: requestId ?? undefined,
});

/** The producers' side of BullMQ. */
@Injectable()
export class Queues {
  private readonly opened = new Map<string, Queue>();

  constructor(
    private readonly connection: QueueConnection,
    private readonly registry: JobRegistry,
  ) {}

  get all(): Queue[] {
    return this.registry.processors.filter(({ enabled }) => enabled).map(({ queue }) => this.get(queue));
  }

  /** A row has at most one waiting job, and one that waits for its retry is brought forward. */
  add(kind: RegisteredKind, offers: Offer[]): Promise<unknown> {
    const queue = this.get(kind.processor.queue);
    const idOf = ({ key }: Offer): string => `${kind.name} ${key}`;
    const jobs = offers.map((offer, index) => ({
      name: kind.name,
      data: dataOf(offer),
      opts: {
        deduplication: { id: idOf(offer), keepLastIfActive: true, reschedule: true },
        priority: kind.background && 1,
        // Trimming costs more than the rest of a job's end, and one job trims for all.
        removeOnComplete: index % TRIM_EVERY === 0 && { count: COMPLETED_KEPT },
      },
    }));
    const again = new Set(offers.filter((offer) => offer.again).map(idOf));
    return this.connection.call(releaseAbandoned(queue, again).then(() => queue.addBulk(jobs)));
  }

  isPaused(name: string): Promise<boolean> {
    return this.connection.call(this.get(name).isPaused());
  }

  private get(name: string): Queue {
    let queue = this.opened.get(name);
    if (!queue) {
      queue = new Queue(name, { connection: this.connection.options, defaultJobOptions: JOB_OPTIONS });
      this.opened.set(name, queue.on('error', this.connection.onError));
    }
    return queue;
  }
}

/**
 * Nobody holds these rows, so an active job for one was cut short by a crash. A new job would wait behind it
 * until BullMQ finds it stalled, and so must not count as its duplicate.
 */
async function releaseAbandoned(queue: Queue, ids: Set<string>): Promise<void> {
  if (ids.size === 0) return;
  for (const { deduplicationId = '' } of await queue.getActive())
    if (ids.has(deduplicationId)) await queue.removeDeduplicationKey(deduplicationId);
}
