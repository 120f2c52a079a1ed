import { Injectable } from '@nestjs/common';
import { type Account, History } from '@standing/accounts';
import { Customers, ProviderRegistry, Subscriptions } from '@standing/billing';
import { exportRefusal, holdRefusal, LegalHolds } from '@standing/retention';
import { explain } from '@standing/sdk';
import { ForeverTrial, verificationRefusal } from '@standing/trial-management';
import { DataSource } from 'typeorm';
import { type AccountRow, AccountRows } from './account-rows';
import { commandRefusals } from './command-refusals';

/** What the account page shows, gathered from the modules that own it. It calls no provider. */
@Injectable()
export class AccountDetails {
  constructor(
    private readonly dataSource: DataSource,
    private readonly rows: AccountRows,
    private readonly history: History,
    private readonly subscriptions: Subscriptions,
    private readonly customers: Customers,
    private readonly providers: ProviderRegistry,
    private readonly foreverTrial: ForeverTrial,
    private readonly holds: LegalHolds,
  ) {}

  async of(account: Account): Promise<object> {
    const [rows, periods, subscriptions, customers, hold, grantRefusal] = await Promise.all([
      this.rows.of([account]),
      this.history.periods(account),
      this.subscriptions.views(account),
      this.customers.of(account.number),
      this.holds.of(account.number),
      this.foreverTrial.refusal(this.dataSource, account),
    ]);
    const row = rows[0] as AccountRow;
    return {
      ...row,
      explanation: explain(row.standing),
      periods,
      subscriptions: subscriptions.map((view) => {
        const provider = this.providers.find(view.provider);
        return {
          ...view,
          dashboardUrl: provider?.dashboardUrl(view.id) ?? null,
          refusals: commandRefusals(view, provider),
        };
      }),
      customers: customers.map(({ provider, id }) => ({ provider, id })),
      hold,
      refusals: {
        comp: (!row.comp && grantRefusal?.message) || null,
        verify: verificationRefusal(account)?.message ?? null,
        reread: customers.length + subscriptions.length > 0 ? null : 'It has no customer at any provider.',
        export: exportRefusal(account)?.message ?? null,
        hold: holdRefusal(account)?.message ?? null,
      },
    };
  }
}
