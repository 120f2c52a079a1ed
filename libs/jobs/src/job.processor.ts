import { Inject } from '@nestjs/common';
import { JobRunner } from './job-runner';
import { type QueuedJob, QueueHost } from './queue-host';

/** The base of every `@Processor` class. It hands each job to the `@OnJob` method of its kind. */
export abstract class JobProcessor extends QueueHost {
  @Inject(JobRunner) private readonly runner!: JobRunner;

  process(job: QueuedJob): Promise<void> {
    return this.runner.run(job);
  }
}
