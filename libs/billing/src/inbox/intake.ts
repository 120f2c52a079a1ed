import { Injectable } from '@nestjs/common';
import { Batcher, Clock, Jobs, query } from '@standing/platform';
import { DataSource } from 'typeorm';
import type { ProviderEvent } from '../providers/provider';
import { inboxJob, subjectOf } from './subject';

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
export class Intake {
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

  private write(batch: Delivery[]): Promise<void> {
    // In one order, so that two processes with the same duplicates cannot deadlock.
    const rows = batch
      .sort((a, b) => (a.event.id < b.event.id ? -1 : 1))
      .map(({ provider, event, payload }) => {
        const subject = subjectOfEvent(event);
        return [
          provider,
          event.id,
          event.type,
          subject,
          event.customerId,
          payload,
          subject ? 'pending' : 'ignored',
        ];
      });
    const values = rows.map((row, r) => `($1, ${row.map((_, c) => `$${2 + r * row.length + c}`).join()})`);
    return this.dataSource.transaction(async (tx) => {
      const stored = await query<{ provider: string; subject: string | null }>(
        tx,
        `INSERT INTO webhook_events (received_at, provider, event_id, type, subject, customer_id, payload, status)
         VALUES ${values.join()} ON CONFLICT DO NOTHING RETURNING provider, subject`,
        [this.clock.date(), ...rows.flat()],
      );
      await this.jobs.schedule(
        tx,
        ...stored.flatMap(({ provider, subject }) => (subject ? inboxJob(provider, subject) : [])),
      );
    });
  }
}
