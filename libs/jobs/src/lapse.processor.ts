import { Processor } from '@nestjs/bullmq';
import { JobProcessor } from './job.processor';
import { QUEUES } from './queue-names';

/** Runs what follows a lapse and asks the providers or the product first. Several libs have handlers on it. */
@Processor(QUEUES.lapses)
export class LapseProcessor extends JobProcessor {
  constructor() {
    super({ concurrency: 8 });
  }
}
