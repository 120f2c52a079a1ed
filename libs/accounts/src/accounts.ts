import { Injectable } from '@nestjs/common';
import { decide, type Decision } from '@standing/lifecycle';
import { Clock, Config, Problem, sha256 } from '@standing/platform';
import { DataSource } from 'typeorm';
import { Account } from './account.entity';
import { accountView, type AccountView } from './account-view';

/** An account that still has its id, name and address. */
export type LivingAccount = Account & { id: string; name: string; email: string };

export const deletedRefusal = ({ facts }: Account): Problem | null =>
  facts.deletedAt === null ? null : new Problem(410, 'deleted', 'The account has been deleted.');

/** Refuses a deleted account with 410. */
export function living(account: Account): LivingAccount {
  const refusal = deletedRefusal(account);
  if (refusal) throw refusal;
  return account as LivingAccount;
}

/** Reads accounts from the database. Changes go through the `AccountWriter`. */
@Injectable()
export class Accounts {
  constructor(
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  find(id: string): Promise<Account | null> {
    return this.dataSource.manager.findOneBy(Account, { idHash: sha256(id) });
  }

  /** 404 for an unknown id. A deleted account is found. */
  async get(id: string): Promise<Account> {
    const account = await this.find(id);
    if (!account) throw Problem.notFound('account');
    return account;
  }

  byNumber(number: number): Promise<Account> {
    return this.dataSource.manager.findOneByOrFail(Account, { number });
  }

  decide({ facts }: Account): Decision {
    return decide(facts, this.config.rules, this.clock.now());
  }

  /** Takes the id, since an erased account no longer holds it. */
  view(id: string, account: Account): AccountView {
    return accountView(id, account, this.config.rules, this.clock.now());
  }

  /** 400 for a plan that the config does not have. */
  checkPlan(plan: string): string {
    if (this.config.plan(plan)) return plan;
    throw Problem.invalid('plan', `must be one of: ${this.config.plans.map(({ key }) => key).join(', ')}`);
  }
}
