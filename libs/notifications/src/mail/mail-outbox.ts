import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Account, Action } from '@standing/accounts';
import { defineJob, Jobs, KEY_IS_ACCOUNT, QUEUES } from '@standing/jobs';
import type { Decision } from '@standing/lifecycle';
import { Clock, MINUTE, Signer } from '@standing/platform';
import type { EntityManager } from 'typeorm';
import { Mail, type MailKind } from './mail.entity';
import { MailSettings } from './mail-settings';

/** One job sends all of an account's mail, so that it goes in order. */
export const SEND = defineJob('mail.send', {
  queue: QUEUES.mail,
  maxRetryDelay: () => 15 * MINUTE,
  accountSql: KEY_IS_ACCOUNT,
});

export type Recipient = Pick<Account, 'id' | 'name' | 'email' | 'timeZone'>;

/** A mail that is about to be sent, under its account's lock. */
export interface MailContext {
  tx: EntityManager;
  now: number;
  mail: Mail;
  account: Account;
  standing: Decision;
}

/** What a template gets beyond what all do. A `Date` is written out in the account's time zone. */
export type Variables = Record<string, string | number | boolean | Date | null>;

export interface Definition {
  /** Runs before each attempt. False when the mail is no longer true, which skips it. */
  prepare(context: MailContext): Promise<Variables | false> | Variables | false;
  /** Runs in the transaction that records the mail server's acceptance. */
  accepted?(context: MailContext): Promise<void>;
}

export const changesAddress = (actions: Action[]): boolean =>
  actions.some(
    ({ action, details }) => action === 'account.updated' && (details?.fields as string[]).includes('email'),
  );

/** Mail to send, as rows that are written with the change that causes them. */
@Injectable()
export class MailOutbox {
  readonly definitions = new Map<MailKind, Definition>();

  constructor(
    private readonly settings: MailSettings,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly signer: Signer,
  ) {}

  /** Call it in `onModuleInit`. */
  define(kind: MailKind, definition: Definition): void {
    this.definitions.set(kind, definition);
  }

  /** Call it with the account's row locked. Gives the mail's number, or null for a kind that is turned off. */
  async queue(
    tx: EntityManager,
    account: Account,
    kind: MailKind,
    data: Mail['data'] = {},
  ): Promise<number | null> {
    if (this.settings.disabled.includes(kind)) return null;
    const mail = tx.create(Mail, {
      accountNumber: account.number,
      kind,
      data,
      messageId: `<${randomUUID()}@${this.settings.from.address.split('@')[1]}>`,
      status: 'pending',
      sealedRecipient: account.facts.deletedAt === null ? null : this.seal(account),
      attempts: 0,
      createdAt: this.clock.date(),
    });
    await tx.insert(Mail, mail);
    await this.jobs.schedule(tx, SEND.request(account.number));
    return mail.number;
  }

  /** Takes back the account's waiting mail of this kind. */
  async withdraw(tx: EntityManager, accountNumber: number, kind: MailKind): Promise<void> {
    const skipped = { status: 'skipped', finishedAt: this.clock.date() } as const;
    await tx.update(Mail, { accountNumber, kind, status: 'pending' }, skipped);
  }

  /** Null for mail that was overtaken by its account's deletion. */
  recipientOf({ sealedRecipient }: Mail, account: Account): Recipient | null {
    if (!sealedRecipient) return account.facts.deletedAt === null ? account : null;
    return JSON.parse(this.signer.unseal('mail-recipient', sealedRecipient) ?? 'null') as Recipient | null;
  }

  private seal({ id, name, email, timeZone }: Account): Buffer {
    return this.signer.seal('mail-recipient', JSON.stringify({ id, name, email, timeZone }));
  }
}
