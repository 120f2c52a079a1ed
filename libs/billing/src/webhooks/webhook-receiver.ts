import { Injectable } from '@nestjs/common';
import { Batcher, Clock, Jobs } from '@standing/platform';
import { DataSource } from 'typeorm';
import type { ProviderEvent } from '../providers/provider';
import { inboxJob, subjectOf } from '../providers/subject';

interface Delivery {
  provider: string;
  event: ProviderEvent;
  payload: Buffer;
}

function subjectOfEvent({ subscriptionId, customerId, invoiceId }: ProviderEvent): string | null {
  if (subscriptionId) return subjectOf('subscription', subscriptionId);
  if (customerId) return subjectOf('customer', customerId);
  return invoiceId ? subjectOf('invoice', invoiceId) : null;
}

/** Stores authentic webhooks. Those that arrive during one commit share the next. */
@Injectable()
export class WebhookReceiver {
  private readonly batcher = new Batcher(100, (batch: Delivery[]) => this.write(batch));

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
  ) {}

  /** Resolves once the event is durable. */
  store(provider: string, event: ProviderEvent, payload: Buffer): Promise<void> {
    return this.batcher.add({ provider, event, payload });
  }

  /** One statement, and so one round trip. The payloads travel as one parameter, since an array of bytes goes as hex. */
  private write(batch: Delivery[]): Promise<void> {
    let end = 1;
    const rows = batch.map(({ provider, event, payload: { length } }) => ({
      provider,
      id: event.id,
      type: event.type,
      subject: subjectOfEvent(event),
      customer: event.customerId,
      start: (end += length) - length,
      length,
    }));
    // In one order, so that two processes with the same duplicates cannot deadlock.
    return this.jobs.scheduleReturned(
      this.dataSource,
      `INSERT INTO webhook_events (received_at, provider, event_id, type, subject, customer_id, payload, status)
       SELECT $1, provider, id, type, subject, customer, substr($3::bytea, start, length),
         CASE WHEN subject IS NULL THEN 'ignored' ELSE 'pending' END
       FROM json_to_recordset($2) AS event (provider text, id text, type text, subject text, customer text, start int, length int)
       ORDER BY id, provider ON CONFLICT DO NOTHING RETURNING $4 || provider AS kind, subject AS key`,
      [
        this.clock.date(),
        JSON.stringify(rows),
        Buffer.concat(batch.map(({ payload }) => payload)),
        inboxJob('', '').kind,
      ],
    );
  }
}
