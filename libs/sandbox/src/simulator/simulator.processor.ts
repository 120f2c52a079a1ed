import { Processor } from '@nestjs/bullmq';
import { defineJob, JobProcessor, QUEUES } from '@standing/jobs';
import type { AnyObject } from '../model/objects';

/** Lets time pass for one of the providers' objects. */
export const CATCH_UP = defineJob<Pick<AnyObject, 'provider' | 'kind' | 'id'>>('sandbox.catch-up', {
  queue: QUEUES.sandbox,
});
/** Sends the webhooks of the provider that its key names. */
export const DELIVER = defineJob('sandbox.deliver', { queue: QUEUES.sandbox });

@Processor(QUEUES.sandbox)
export class SimulatorProcessor extends JobProcessor {
  constructor() {
    super({ concurrency: 6 });
  }
}
