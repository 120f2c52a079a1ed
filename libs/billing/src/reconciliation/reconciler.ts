import { Injectable } from '@nestjs/common';
import { Accounts, AccountWriter } from '@standing/accounts';
import { withReading } from '@standing/lifecycle';
import { Clock, Config } from '@standing/platform';
import { DataSource } from 'typeorm';
import { Subscription } from '../subscriptions/subscription.entity';
import { SubscriptionSync } from '../subscriptions/subscription-sync';
import { type Read, SubscriptionWriter } from '../subscriptions/subscription-writer';
import { describeChange } from './describe-change';
import { DriftReporter } from './drift-reporter';
import type { Run } from './run.entity';

/** Reads one subscription through the sync path, and reports what that had to repair. */
@Injectable()
export class Reconciler {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly config: Config,
    private readonly accounts: Accounts,
    private readonly accountWriter: AccountWriter,
    private readonly sync: SubscriptionSync,
    private readonly subscriptionWriter: SubscriptionWriter,
    private readonly drift: DriftReporter,
  ) {}

  async reconcile(provider: string, id: string, run: Run | null): Promise<void> {
    const dryRun = run?.kind === 'dry';
    const read = await this.sync.read(provider, id, dryRun);
    for (const one of [await this.sync.readSuccessor(read, dryRun), read]) {
      if (!one || one.owner === null) continue;
      await (dryRun ? this.preview(one.owner, one, run) : this.repair(one.owner, one, run));
    }
  }

  private repair(accountNumber: number, read: Read, run: Run | null): Promise<void> {
    return this.accountWriter.change(accountNumber, 'reconciliation', async (edit) => {
      const before = edit.account.facts;
      await this.subscriptionWriter.apply(edit, read);
      const change = describeChange(before, edit.account.facts, this.config.policy, edit.now);
      if (change) await this.drift.report(edit.tx, { accountNumber, read, change, run });
    });
  }

  private async preview(accountNumber: number, read: Read, run: Run): Promise<void> {
    const { provider, snapshot } = read;
    const { id, priceIds } = snapshot;
    const { manager } = this.dataSource;
    const { facts } = await this.accounts.byNumber(accountNumber);
    if (this.subscriptionWriter.isIgnored(snapshot) || facts.deletedAt !== null) return;
    const number = (await manager.findOneBy(Subscription, { provider, id }))?.number ?? 0;
    const plan = this.config.findPrice(provider, priceIds)?.plan.key;
    const now = this.clock.now();
    const after = withReading(facts, { number, reading: snapshot, plan }, this.config.rules, now);
    const change = describeChange(facts, after, this.config.policy, now);
    if (change) await this.drift.report(manager, { accountNumber, read, change, run });
  }
}
