import { Injectable } from '@nestjs/common';
import { type Account, AccountWriter, deletedRefusal, living } from '@standing/accounts';
import { SystemAdmins } from '@standing/identity';
import { type Db, Problem } from '@standing/platform';

/** Complimentary access. Billing's sync clears it at a first payment. */
@Injectable()
export class ForeverTrial {
  constructor(
    private readonly accountWriter: AccountWriter,
    private readonly admins: SystemAdmins,
  ) {}

  /** Why it cannot be granted. */
  async refusal(db: Db, account: Account): Promise<Problem | null> {
    const deleted = deletedRefusal(account);
    if (deleted || !(await this.admins.isStaff(db, living(account).email))) return deleted;
    return new Problem(
      409,
      'staff_account',
      'The owner is a SystemAdmin, so the account cannot have Forever Trial.',
    );
  }

  /** Takes the wanted value, so that asking twice changes nothing. */
  set(number: number, granted: boolean, reason: string | undefined, actor: string): Promise<Account> {
    return this.accountWriter.change(number, actor, async (edit) => {
      const account = living(edit.account);
      if (granted === (account.facts.compGrantedAt !== null)) return account;
      const refusal = granted && (await this.refusal(edit.tx, account));
      if (refusal) throw refusal;
      account.facts = {
        ...account.facts,
        ...(granted ? { compGrantedAt: edit.now } : { compGrantedAt: null, compRevokedAt: edit.now }),
      };
      edit.record({
        action: granted ? 'comp.granted' : 'comp.revoked',
        details: { before: { comp: !granted }, after: { comp: granted } },
        personal: reason ? { reason } : undefined,
      });
      return account;
    });
  }
}
