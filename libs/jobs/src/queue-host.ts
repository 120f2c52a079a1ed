import { WorkerHost } from '@nestjs/bullmq';
import type { Job as BullJob } from 'bullmq';

/** What BullMQ holds of a row: the kind is the job's name, and the rest stays in the table. */
export type QueuedJob = Pick<
  BullJob<{ key: string; requestId?: string }>,
  'name' | 'data' | 'attemptsStarted'
>;

export interface ProcessorOptions {
  /** Jobs that one process runs at a time. */
  concurrency: number;
  /** The provider or endpoint that its queue is for. */
  scope?: string;
  /** If false, its jobs wait in the table. */
  enabled?: boolean;
}

/** What the rest of this lib knows of a processor. Extend `JobProcessor`, which cannot be imported here without a cycle. */
export abstract class QueueHost extends WorkerHost {
  readonly concurrency: number;
  readonly scope: string;
  readonly enabled: boolean;

  constructor({ concurrency, scope = '', enabled = true }: ProcessorOptions) {
    super();
    this.concurrency = concurrency;
    this.scope = scope;
    this.enabled = enabled;
  }

  /** Its name in `@Processor`. */
  get queue(): string {
    return (Reflect.getMetadata('bullmq:processor_metadata', this.constructor) as { name: string }).name;
  }

  abstract override process(job: QueuedJob): Promise<void>;
}
