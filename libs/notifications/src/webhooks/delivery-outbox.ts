import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Account, AccountData, AccountWriter, type Change, standingView } from '@standing/accounts';
import { Every, Jobs } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { Clock, Config, HOUR, iso, query } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Delivery } from './delivery.entity';
import { DELIVER } from './delivery.processor';
import { Endpoints } from './endpoints';
import { eventsOf } from './events';

const PRUNE_BATCH = 5000;

/** Writes events with the change that causes them, and removes them with age or with their account. */
@Injectable()
export class DeliveryOutbox implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly config: Config,
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
    private readonly data: AccountData,
    private readonly endpoints: Endpoints,
  ) {}

  onModuleInit(): void {
    if (this.endpoints.all.length > 0) this.accountWriter.onChange((change) => this.write(change));
    this.data.register({ name: 'deliveries', erase });
  }

  private async write(change: Change): Promise<void> {
    const { tx, now, account } = change;
    const { id: accountId, number: accountNumber, version } = account;
    const events = eventsOf(change);
    if (accountId === null || events.length === 0) return;
    const standing = standingView(accountId, account, this.config.rules, now);
    const at = new Date(now);
    const deliveries = events.flatMap(({ type, data }) => {
      const eventId = `evt_${randomUUID().replaceAll('-', '')}`;
      const payload = JSON.stringify({
        type,
        timestamp: iso(now),
        data: { accountId, version, ...data, standing },
      });
      const event = { eventId, type, accountNumber, version, payload, createdAt: at };
      return this.endpoints.all
        .filter((endpoint) => endpoint.events.includes(type))
        .map(({ name }) =>
          tx.create(Delivery, {
            ...event,
            endpoint: name,
            status: 'pending',
            queuedAt: at,
            nextAttemptAt: at,
          }),
        );
    });
    if (deliveries.length === 0) return;
    await tx.insert(Delivery, deliveries);
    await this.jobs.schedule(
      tx,
      ...deliveries.map(({ endpoint, number }) => DELIVER.for(endpoint).request(number)),
    );
  }

  /** One that is still pending stays, unless its endpoint has left the config. */
  @Every('deliveries.prune', HOUR)
  async prune(): Promise<void> {
    for (let full = true; full;) {
      const pruned = await this.dataSource.transaction(async (tx) => {
        const old = await query<Pick<Delivery, 'number' | 'endpoint'>>(
          tx,
          `DELETE FROM deliveries WHERE number = ANY (ARRAY(
             SELECT number FROM deliveries
             WHERE queued_at < $1 AND (status <> 'pending' OR endpoint <> ALL ($2)) LIMIT ${PRUNE_BATCH}))
           RETURNING number, endpoint`,
          [
            new Date(this.clock.now() - this.endpoints.keepDays * DAY),
            this.endpoints.all.map(({ name }) => name),
          ],
        );
        await this.jobs.cancel(
          tx,
          old.map(({ endpoint, number }) => DELIVER.for(endpoint).request(number)),
        );
        return old;
      });
      full = pruned.length === PRUNE_BATCH;
    }
  }
}

/** The events that tell of the deletion hold only the account's id, and keep it until they have arrived. */
async function erase(tx: EntityManager, { number }: Account): Promise<void> {
  await tx.query(
    `DELETE FROM deliveries WHERE account_number = $1 AND payload IS NOT NULL
     AND payload::json #>> '{data,standing,state}' <> 'deleted'`,
    [number],
  );
  await tx.query(
    `UPDATE deliveries SET erase_when_delivered = true, payload = CASE WHEN status <> 'delivered' THEN payload END
     WHERE account_number = $1`,
    [number],
  );
}
