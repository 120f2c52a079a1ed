import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Account, AccountData } from '@standing/accounts';
import type { EntityManager } from 'typeorm';
import { Checkout } from './checkout/checkout.entity';
import { Customers } from './customers/customers';
import { Subscriptions } from './subscriptions/subscriptions';

/** Billing's part in export and erasure. Providers' ids stay, so that a payment after deletion is noticed. */
@Injectable()
export class BillingData implements OnModuleInit {
  constructor(
    private readonly data: AccountData,
    private readonly customers: Customers,
    private readonly subscriptions: Subscriptions,
  ) {}

  onModuleInit(): void {
    this.data.register({
      name: 'billing',
      export: async (account) => ({
        customers: (await this.customers.of(account.number)).map(({ provider, id }) => ({ provider, id })),
        subscriptions: await this.subscriptions.views(account),
      }),
      erase,
    });
  }
}

async function erase(tx: EntityManager, { number, email }: Account): Promise<void> {
  await tx.update(Checkout, { accountNumber: number }, { url: null, successUrl: '', cancelUrl: '' });
  await tx.query(
    `UPDATE subscriptions SET snapshot = snapshot || '{"paymentUrl": null}' WHERE account_number = $1`,
    [number],
  );
  // An event of an unused type belongs to no account, yet may quote this one.
  await tx.query(
    `UPDATE webhook_events SET payload = NULL WHERE account_number = $1 OR (account_number IS NULL AND EXISTS (
       SELECT FROM (
         SELECT $2::text UNION SELECT id FROM customers WHERE account_number = $1
         UNION SELECT id FROM subscriptions WHERE account_number = $1
       ) AS mark (text) WHERE position(convert_to('"' || mark.text || '"', 'UTF8') IN payload) > 0))`,
    [number, email],
  );
}
