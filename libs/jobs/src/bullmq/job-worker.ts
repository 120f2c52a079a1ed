import { setTimeout as delay } from 'node:timers/promises';
import { SECOND } from '@standing/platform';
import { type Job, type Processor, Worker, type WorkerOptions } from 'bullmq';

/** A failure on its way to BullMQ, with the wait that the row has been given. */
export type FailureWithDelay = Error & { retryDelay?: number };

const OPTIONS = {
  // `Workers` starts it, once the process is ready.
  autorun: false,
  lockDuration: 15 * SECOND,
  stalledInterval: 5 * SECOND,
  runRetryDelay: SECOND / 2,
  settings: {
    backoffStrategy: (_attempts, _type, error?: FailureWithDelay) => error?.retryDelay ?? SECOND,
  },
} satisfies Partial<WorkerOptions>;

/** The worker that Nest makes for each `@Processor` class. */
export class JobWorker extends Worker {
  constructor(name: string, processor: Processor, options: WorkerOptions) {
    super(name, processor, { ...OPTIONS, ...options });
  }

  /** BullMQ asks again at once after most errors, which would spin for as long as the store refuses. */
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await delay(OPTIONS.runRetryDelay);
      throw error;
    }
  }
}
