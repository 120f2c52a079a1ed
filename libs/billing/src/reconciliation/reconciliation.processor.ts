import { Processor } from '@nestjs/bullmq';
import type { Type } from '@nestjs/common';
import { JobProcessor, QUEUES } from '@standing/jobs';
import { ProviderRegistry } from '../providers/provider-registry';

/** Runs the reads from one provider that no webhook asked for. */
export function reconciliationProcessorFor(provider: string): Type<JobProcessor> {
  @Processor(`${QUEUES.reconciliation}.${provider}`)
  class ReconciliationProcessor extends JobProcessor {
    constructor(providers: ProviderRegistry) {
      super({ scope: provider, enabled: providers.find(provider) !== undefined, concurrency: 12 });
    }
  }
  return ReconciliationProcessor;
}
