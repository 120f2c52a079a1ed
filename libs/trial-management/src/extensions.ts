import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Account, AccountWriter, deletedRefusal } from '@standing/accounts';
import { DAY, type Decision, type Policy } from '@standing/lifecycle';
import { MailOutbox } from '@standing/notifications';
import { Config, iso, Problem } from '@standing/platform';

/** Why the trial cannot be extended. */
export function extensionRefusal(
  account: Account,
  { state }: Decision,
  { maxExtensions }: Policy,
): Problem | null {
  if (state !== 'trial_active') {
    const detail = 'Only a running trial can be extended.';
    return deletedRefusal(account) ?? new Problem(409, 'trial_not_running', detail, { state });
  }
  if (account.facts.extensions < maxExtensions) return null;
  return new Problem(409, 'extension_limit', `The trial has had all of its ${maxExtensions} extensions.`);
}

@Injectable()
export class Extensions implements OnModuleInit {
  constructor(
    private readonly config: Config,
    private readonly accountWriter: AccountWriter,
    private readonly outbox: MailOutbox,
  ) {}

  onModuleInit(): void {
    this.outbox.define('trial_extended', {
      prepare: ({ standing, mail }) => standing.state === 'trial_active' && { days: mail.data.days ?? null },
    });
  }

  extend(number: number, days: number, reason: string, actor: string): Promise<Account> {
    return this.accountWriter.change(number, actor, async (edit) => {
      const { tx, now, account, standing } = edit;
      const refusal = extensionRefusal(account, standing, this.config.policy);
      if (refusal) throw refusal;
      const { trialEndsAt, extensions } = account.facts;
      account.facts = {
        ...account.facts,
        trialEndsAt: (trialEndsAt ?? now) + days * DAY,
        extensions: extensions + 1,
      };
      edit.record({
        action: 'trial.extended',
        details: {
          days,
          before: { trialEndsAt: iso(trialEndsAt), extensions },
          after: { trialEndsAt: iso(account.facts.trialEndsAt), extensions: extensions + 1 },
        },
        personal: { reason },
      });
      await this.outbox.queue(tx, account, 'trial_extended', { days });
      return account;
    });
  }
}
