import { Processor } from '@nestjs/bullmq';
import type { Type } from '@nestjs/common';
import { defineScopedJob, JobProcessor, QUEUES } from '@standing/jobs';

/** Its key is the delivery's number. `DeliverySender` has the handler. */
export const DELIVER = defineScopedJob('delivery', {
  queue: QUEUES.deliveries,
  accountSql: 'SELECT account_number FROM deliveries WHERE number = $1',
});

/** Each endpoint has a queue of its own, so that none waits for another. */
export function deliveryProcessorFor(endpoint: string): Type<JobProcessor> {
  @Processor(`${QUEUES.deliveries}.${endpoint}`)
  class DeliveryProcessor extends JobProcessor {
    constructor() {
      super({ scope: endpoint, concurrency: 8 });
    }
  }
  return DeliveryProcessor;
}
