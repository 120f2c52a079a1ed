import { Processor } from '@nestjs/bullmq';
import type { Type } from '@nestjs/common';
import { JobProcessor, QUEUES } from '@standing/jobs';
import { ProviderRegistry } from '../providers/provider-registry';

const [MIN_CONCURRENCY, MAX_CONCURRENCY] = [8, 128];

/** Runs the reads that one provider's webhooks ask for. `InboxReader` has their handler. */
export function webhookProcessorFor(provider: string): Type<JobProcessor> {
  @Processor(`${QUEUES.webhooks}.${provider}`)
  class WebhookProcessor extends JobProcessor {
    constructor(providers: ProviderRegistry) {
      // Enough to use up the budget when a request takes a third of a second. More would only queue for it.
      const wanted = Math.floor((providers.givenPerMinute(provider) ?? 0) / 60 / 3);
      super({
        scope: provider,
        enabled: providers.find(provider) !== undefined,
        concurrency: Math.min(MAX_CONCURRENCY, Math.max(MIN_CONCURRENCY, wanted)),
      });
    }
  }
  return WebhookProcessor;
}
