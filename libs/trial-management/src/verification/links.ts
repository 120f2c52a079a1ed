import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Account, AccountWriter } from '@standing/accounts';
import { Every } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { changesAddress, type MailContext, MailOutbox, type Variables } from '@standing/notifications';
import { Clock, HOUR, Problem, randomToken, Settings, sha256 } from '@standing/platform';
import { DataSource, type EntityManager, LessThan } from 'typeorm';
import { Link } from './link.entity';

const LIFETIME = DAY;
/** A dead link is kept for a while, to tell its holder why it no longer works. */
const KEPT = 90 * DAY;

/** Verification links. A token is made as its mail leaves, so it is never stored, and an outage eats none of its time. */
@Injectable()
export class Links implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly accountWriter: AccountWriter,
    private readonly outbox: MailOutbox,
  ) {}

  onModuleInit(): void {
    this.outbox.define('verification', { prepare: (context) => this.issue(context) });
    this.accountWriter.onChange(async ({ tx, account, actions, after }) => {
      if (after.state === 'pending_verification' && changesAddress(actions)) await this.send(tx, account);
    });
  }

  @Every('verification.prune', HOUR)
  async prune(): Promise<void> {
    await this.dataSource.manager.delete(Link, { expiresAt: LessThan(new Date(this.clock.now() - KEPT)) });
  }

  /** Voids the earlier links. Call it with the account's row locked. */
  async send(tx: EntityManager, account: Account): Promise<void> {
    await tx.update(Link, { accountNumber: account.number }, { replaced: true });
    await this.outbox.withdraw(tx, account.number, 'verification');
    await this.outbox.queue(tx, account, 'verification');
  }

  async get(token: string, tx: EntityManager = this.dataSource.manager): Promise<Link> {
    const link = await tx.findOneBy(Link, { tokenHash: sha256(token) });
    if (link) return link;
    throw new Problem(
      400,
      'link_invalid',
      'This is not a link that we sent. Check that all of it was copied.',
    );
  }

  private async issue({ tx, now, account, standing }: MailContext): Promise<Variables | false> {
    if (standing.state !== 'pending_verification') return false;
    const token = randomToken();
    const expiresAt = new Date(now + LIFETIME);
    await tx.insert(Link, {
      tokenHash: sha256(token),
      accountNumber: account.number,
      expiresAt,
      replaced: false,
    });
    return { link: `${this.settings.publicUrl}/verify?token=${token}`, expiresAt };
  }
}
