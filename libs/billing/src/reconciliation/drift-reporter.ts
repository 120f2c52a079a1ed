import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Alerts } from '@standing/alerts';
import { type JobRequest, Jobs } from '@standing/jobs';
import { afterCommit, Clock, counter, MINUTE, query } from '@standing/platform';
import type { EntityManager } from 'typeorm';
import type { Snapshot } from '../providers/provider';
import { linkJob, READ_SUBJECT } from '../providers/read-jobs';
import { subjectOf } from '../providers/subject';
import { type Read, type Saved, SubscriptionWriter } from '../subscriptions/subscription-writer';
import { capped } from './capped-alert';
import type { Run } from './run.entity';

/** A webhook that comes within this time of a repair was on its way, not lost. */
const LATE = 10 * MINUTE;

const repairs = counter(
  'drift_repairs',
  'Repairs by reconciliation that no webhook had announced',
  'provider',
);

/** The jobs through which the inbox would read this subscription. */
function inboxJobsOf(provider: string, { id, customerId, invoiceId }: Snapshot): JobRequest[] {
  const subjects = [subjectOf('subscription', id), subjectOf('customer', customerId)];
  if (invoiceId) subjects.push(subjectOf('invoice', invoiceId));
  return [
    ...subjects.map((subject) => READ_SUBJECT.for(provider).request(subject)),
    linkJob(provider, customerId),
  ];
}

interface Repair {
  accountNumber: number;
  read: Read;
  change: string;
  run: Run | null;
}

/** Records repairs, and raises an alert for each that no webhook accounts for. */
@Injectable()
export class DriftReporter implements OnModuleInit {
  constructor(
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly alerts: Alerts,
    private readonly subscriptionWriter: SubscriptionWriter,
  ) {}

  onModuleInit(): void {
    this.subscriptionWriter.onSaved((tx, saved) => this.withdrawOvertaken(tx, saved));
  }

  async report(db: EntityManager, { accountNumber, read, change, run }: Repair): Promise<void> {
    const { provider, snapshot } = read;
    const announced = await this.jobs.has(db, inboxJobsOf(provider, snapshot));
    const alert =
      announced || run?.kind === 'dry'
        ? null
        : await capped(this.alerts, db, provider, {
            kind: 'drift',
            key: `${provider} ${snapshot.id}`,
            message: `Reconciliation repaired ${provider} subscription ${snapshot.id}: ${change}. No webhook told of this. If it keeps happening, check the webhook endpoint at ${provider}.`,
            accountNumber,
          });
    await db.query(
      `INSERT INTO repairs (run_number, account_number, provider, subscription_id, change, at, alert_key)
       VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING`,
      [run?.number, accountNumber, provider, snapshot.id, change, this.clock.date(), alert?.key],
    );
    if (!alert) return;
    await this.alerts.raise(db, alert);
    afterCommit(db, () => repairs.inc({ provider }));
  }

  /** A read can overtake a webhook, which then finds nothing left to change. */
  private async withdrawOvertaken(tx: EntityManager, saved: Saved[]): Promise<void> {
    const unchanged = saved.flatMap(({ subscription, changed }) => (changed ? [] : subscription));
    if (unchanged.length === 0) return;
    const since = new Date(this.clock.now() - LATE);
    const repaired = await query<{ id: string }>(
      tx,
      'SELECT subscription_id AS id FROM repairs WHERE account_number = ANY ($1) AND alert_key IS NOT NULL AND at > $2',
      [unchanged.map(({ accountNumber }) => accountNumber), since],
    );
    for (const subscription of unchanged)
      if (repaired.some(({ id }) => id === subscription.id)) await this.withdraw(tx, subscription, since);
  }

  private async withdraw(
    tx: EntityManager,
    subscription: Saved['subscription'],
    repairedAfter: Date,
  ): Promise<void> {
    const { provider, id, accountNumber, snapshot } = subscription;
    if (!(await this.jobs.has(tx, inboxJobsOf(provider, snapshot)))) return;
    const withdrawn = await query<{ key: string }>(
      tx,
      `UPDATE repairs SET alert_key = NULL FROM repairs AS old
       WHERE old.number = repairs.number AND old.account_number = $1 AND old.subscription_id = $2
         AND old.alert_key IS NOT NULL AND old.at > $3 RETURNING old.alert_key AS key`,
      [accountNumber, id, repairedAfter],
    );
    for (const { key } of withdrawn) {
      const alert = await this.alerts.lockOpen(tx, 'drift', key);
      if (!alert) continue;
      const since = new Date(alert.raisedAt.getTime() - MINUTE);
      const [other] = await query(tx, 'SELECT 1 FROM repairs WHERE alert_key = $1 AND at >= $2 LIMIT 1', [
        key,
        since,
      ]);
      if (!other) await this.alerts.clear(tx, 'drift', key);
    }
  }
}
