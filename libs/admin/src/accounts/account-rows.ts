import { Injectable } from '@nestjs/common';
import { type Account, Accounts, accountSchema } from '@standing/accounts';
import { SystemAdmins } from '@standing/identity';
import { Config, query } from '@standing/platform';
import { extensionRefusal } from '@standing/trial-management';
import { DataSource } from 'typeorm';
import { z } from 'zod';

export const accountRowSchema = accountSchema
  .extend({
    id: z.string().nullable().describe('Null once erased'),
    number: z.int(),
    staff: z.boolean(),
    paying: z.boolean(),
    providers: z.array(z.string()),
    extensionRefusal: z.string().nullable().describe('Why the trial cannot be extended, if it cannot'),
  })
  .meta({ id: 'AccountRow' });
export type AccountRow = z.output<typeof accountRowSchema>;

/** Accounts as the backoffice lists them. The state comes from the facts, since the list columns wait for a job. */
@Injectable()
export class AccountRows {
  constructor(
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly accounts: Accounts,
    private readonly admins: SystemAdmins,
  ) {}

  async of(accounts: Account[]): Promise<AccountRow[]> {
    const [admins, subscribed] = await Promise.all([
      this.admins.all(),
      query<{ number: number; providers: string[] }>(
        this.dataSource,
        `SELECT account_number AS number, array_agg(DISTINCT provider) AS providers
         FROM subscriptions WHERE account_number = ANY($1) GROUP BY 1`,
        [accounts.map(({ number }) => number)],
      ),
    ]);
    const staff = new Set(admins.map(({ email }) => email));
    const providers = new Map(subscribed.map((row) => [row.number, row.providers]));
    return accounts.map((account) => {
      const { id, number, email, paying } = account;
      const view = this.accounts.view(id ?? '', account);
      return {
        ...view,
        id,
        number,
        staff: staff.has(email?.toLowerCase() ?? ''),
        paying: paying && view.state === 'subscribed',
        providers: providers.get(number) ?? [],
        extensionRefusal:
          extensionRefusal(account, this.accounts.decide(account), this.config.policy)?.message ?? null,
      };
    });
  }
}
