import { Processor } from '@nestjs/bullmq';
import { HOUR, Idempotency, RateLimits } from '@standing/platform';
import { JobProcessor } from './job.processor';
import { Every } from './on-job.decorator';
import { QUEUES } from './queue-names';

/** Runs what needs only the database. Its own handlers are the platform's, which cannot import this lib. */
@Processor(QUEUES.timers)
export class TimerProcessor extends JobProcessor {
  constructor(
    private readonly idempotency: Idempotency,
    private readonly rateLimits: RateLimits,
  ) {
    super({ concurrency: 8 });
  }

  @Every('idempotency.prune', HOUR)
  pruneIdempotencyKeys(): Promise<void> {
    return this.idempotency.prune();
  }

  @Every('rate-limits.prune', HOUR)
  pruneRateLimits(): Promise<void> {
    return this.rateLimits.prune();
  }
}
