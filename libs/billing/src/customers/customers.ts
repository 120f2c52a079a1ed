import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AccountWriter, type Edit, type LivingAccount } from '@standing/accounts';
import { Alerts } from '@standing/alerts';
import { Jobs } from '@standing/jobs';
import { Problem, query } from '@standing/platform';
import { DataSource, type EntityManager, IsNull, Not } from 'typeorm';
import type { Provider } from '../providers/provider';
import { failedWith } from '../providers/provider-error';
import { ProviderRegistry } from '../providers/provider-registry';
import { linkJob } from '../providers/read-jobs';
import { whenNotBusy } from '../providers/transport/when-not-busy';
import { Customer } from './customer.entity';

export type KnownCustomer = Customer & { id: string };

@Injectable()
export class Customers {
  constructor(
    private readonly dataSource: DataSource,
    private readonly providers: ProviderRegistry,
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
    private readonly alerts: Alerts,
  ) {}

  async of(accountNumber: number, tx: EntityManager = this.dataSource.manager): Promise<KnownCustomer[]> {
    return (await tx.findBy(Customer, {
      accountNumber,
      id: Not(IsNull()),
    })) as KnownCustomer[];
  }

  /** The account that a subscription belongs to, by ids that we stored and by nothing else. */
  async ownerOf(
    provider: string,
    subscriptionId: string | null,
    customerId: string | null,
  ): Promise<number | null> {
    const [row] = await query<{ owner: number | null }>(
      this.dataSource,
      `SELECT coalesce(
         (SELECT account_number FROM subscriptions WHERE provider = $1 AND id = $2),
         (SELECT account_number FROM customers WHERE provider = $1 AND id = coalesce($3, $2)),
         (SELECT account_number FROM checkouts WHERE provider = $1 AND id = $2)) AS owner`,
      [provider, subscriptionId, customerId],
    );
    return row?.owner ?? null;
  }

  /** Gives the account a customer that exists already, and queues a read of its subscriptions. */
  async link(edit: Edit, providerName: string, id: string): Promise<void> {
    const { name: provider } = this.providers.named(providerName, 'customer.provider');
    const [linked] = await query(
      edit.tx,
      `INSERT INTO customers (account_number, provider, id) SELECT $1, $2, $3
       WHERE NOT EXISTS (SELECT FROM checkouts WHERE provider = $2 AND id = $3) ON CONFLICT DO NOTHING RETURNING 1`,
      [edit.account.number, provider, id],
    );
    if (!linked) throw new Problem(409, 'customer_taken', 'This customer belongs to another account.');
    edit.record({ action: 'customer.linked', details: { provider }, personal: { customerId: id } });
    await this.jobs.schedule(edit.tx, linkJob(provider, id));
  }

  /** Lets go of a customer that was deleted at the provider, so that the account can buy again. */
  forget(accountNumber: number, provider: string, id: string, actor: string): Promise<void> {
    return this.accountWriter.change(accountNumber, actor, async (edit) => {
      const { affected } = await edit.tx.delete(Customer, { accountNumber, provider, id });
      if (!affected) return;
      edit.record({ action: 'customer.replaced', details: { provider }, personal: { customerId: id } });
      const message = `${provider} no longer knows customer ${id}, so checkout makes a new one. If nobody deleted it, check that the keys are for the right ${provider} account.`;
      await this.alerts.raise(edit.tx, {
        kind: 'unknown_customer',
        key: `${provider} ${id}`,
        message,
        accountNumber,
      });
    });
  }

  /** The account's customer, made if need be. Racing callers share one row, and so one idempotency key. */
  async ensure(account: LivingAccount, provider: Provider, actor: string): Promise<string | null> {
    const create = provider.createCustomer?.bind(provider);
    if (!create) return null;
    const { manager } = this.dataSource;
    const key = { accountNumber: account.number, provider: provider.name };
    const [first] = await query(
      manager,
      'INSERT INTO customers (account_number, provider) VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING 1',
      [account.number, provider.name],
    );
    const { id, reference, idempotencyKey } = await manager.findOneByOrFail(Customer, key);
    if (id !== null) return id;

    const { id: accountId, name, email } = account;
    const request = { accountId, name, email, reference, idempotencyKey, retry: !first };
    const created = await whenNotBusy(() => create(request)).catch(async (error: unknown) => {
      // The provider would replay its error for this key. The next attempt looks before it creates.
      if (failedWith(error, 'failed', 'refused')) {
        await manager.update(Customer, { ...key, idempotencyKey }, { idempotencyKey: randomUUID() });
      }
      throw error;
    });
    return this.accountWriter.change(account.number, actor, async (edit) => {
      const { affected } = await edit.tx.update(Customer, { ...key, id: IsNull() }, { id: created });
      if (!affected) return (await edit.tx.findOneByOrFail(Customer, key)).id;
      edit.record({
        action: 'customer.created',
        details: { provider: provider.name },
        personal: { customerId: created },
      });
      return created;
    });
  }
}
