import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Account, AccountWriter, type Change } from '@standing/accounts';
import { Audit } from '@standing/audit';
import { defineJob, Jobs, KEY_IS_ACCOUNT, QUEUES } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { changesAddress, type MailContext, MailOutbox } from '@standing/notifications';
import { iso } from '@standing/platform';
import type { EntityManager } from 'typeorm';
import { Warning } from './warning.entity';

export const DELETE = defineJob('account.delete', { queue: QUEUES.lapses, accountSql: KEY_IS_ACCOUNT });
export const NOTICE = 7 * DAY;

/** A warning counts only for the date and the address that it was sent for. */
@Injectable()
export class Warnings implements OnModuleInit {
  constructor(
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
    private readonly audit: Audit,
    private readonly outbox: MailOutbox,
  ) {}

  onModuleInit(): void {
    this.accountWriter.onChange((change) => this.arm(change));
    this.outbox.define('deletion_warning', {
      prepare: async (context) => {
        const dueAt = await dueIfAccepted(context);
        return dueAt !== null && { deletesAt: new Date(dueAt) };
      },
      accepted: (context) => this.accepted(context),
    });
  }

  of(tx: EntityManager, accountNumber: number, deletesAt: number): Promise<Warning | null> {
    return tx.findOneBy(Warning, { accountNumber, deletesAt: new Date(deletesAt) });
  }

  /** Call it with the account's row locked. */
  async send(tx: EntityManager, account: Account, deletesAt: number, now: number): Promise<void> {
    const mailNumber = (await this.outbox.queue(tx, account, 'deletion_warning')) as number;
    const warning = {
      mailNumber,
      deletesAt: new Date(deletesAt),
      queuedAt: new Date(now),
      dueAt: null,
      released: false,
    };
    await tx.upsert(Warning, { accountNumber: account.number, ...warning }, ['accountNumber']);
  }

  private async arm({ tx, account: { number }, actions, before, after }: Change): Promise<void> {
    const earlier = before?.deletesAt ?? null;
    if (earlier !== null && (earlier !== after.deletesAt || changesAddress(actions))) {
      await tx.delete(Warning, { accountNumber: number });
    }
    if (after.deletesAt !== null)
      await this.jobs.schedule(tx, DELETE.request(number, { dueAt: after.deletesAt - NOTICE }));
    else if (earlier !== null) await this.jobs.schedule(tx, DELETE.request(number));
  }

  private async accepted(context: MailContext): Promise<void> {
    const dueAt = await dueIfAccepted(context);
    if (dueAt === null) return;
    const { tx, mail } = context;
    const { accountNumber } = mail;
    await tx.update(Warning, { accountNumber }, { dueAt: new Date(dueAt) });
    await this.audit.record(tx, {
      accountNumber,
      actor: 'system',
      action: 'deletion.warned',
      details: { dueAt: iso(dueAt) },
    });
    await this.jobs.schedule(tx, DELETE.request(accountNumber));
  }
}

/** Null when the mail is no longer the account's warning. */
async function dueIfAccepted({
  tx,
  now,
  mail,
  standing: { deletesAt },
}: MailContext): Promise<number | null> {
  if (deletesAt === null) return null;
  const current = {
    accountNumber: mail.accountNumber,
    mailNumber: mail.number,
    deletesAt: new Date(deletesAt),
  };
  return (await tx.existsBy(Warning, current)) ? Math.max(deletesAt, now + NOTICE) : null;
}
