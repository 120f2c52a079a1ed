import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { type RevisedAccount, RevisionFeed, StandingCache, standingView } from '@standing/accounts';
import { Clock, Config, listOf, sha256 } from '@standing/platform';
import type { ChangedStanding, Changes } from '@standing/sdk';
import { InProcessPort } from '../in-process-port';
import { type Cursor, writeCursor } from './cursor';

/** A reader who has missed more accounts than this starts afresh. */
const LIMIT = 5000;
const GLANCE = 40;

/** The standings that changed since a cursor, for readers in other processes. */
@Injectable()
export class ChangeFeed implements OnModuleDestroy {
  stopping = false;
  private readonly rules: string;
  private changesSeen = 0;

  constructor(
    private readonly revisions: RevisionFeed,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly port: InProcessPort,
    standings: StandingCache,
  ) {
    this.rules = sha256(JSON.stringify(config.rules)).toString('hex').slice(0, 12);
    standings.events.on('changed', () => this.changesSeen++);
  }

  onModuleDestroy(): void {
    this.stopping = true;
  }

  /** Holds an empty answer back until there is news, the clock jumps, or `isOver`. Waiting costs no query. */
  async next(after: Cursor | undefined, isOver: () => boolean): Promise<Changes> {
    const isDue = (): boolean => this.stopping || this.clock.offset !== after?.clockOffset || isOver();
    for (;;) {
      const seen = this.changesSeen;
      const page = await this.since(after);
      if (page.reset || page.total > 0 || isDue()) return page;
      while (seen === this.changesSeen && !isDue()) await delay(GLANCE);
      if (this.stopping) return page;
    }
  }

  private async since(after: Cursor | undefined): Promise<Changes> {
    const { rules, clock, port } = this;
    const resumes = after?.rules === rules && (await this.revisions.stillHas(after.restoreMarker));
    const { cursor: snapshot, accounts } = await this.revisions.since(resumes ? after.snapshot : null, LIMIT);
    const restoreMarker = await this.revisions.restoreMarker();
    return {
      ...listOf((accounts ?? []).map((account) => this.view(account))),
      cursor: writeCursor({ snapshot, restoreMarker, rules, clockOffset: clock.offset }),
      reset: after !== undefined && !(resumes && accounts),
      billingUrl: port.billingUrl,
      pausedUrl: port.pausedUrl,
    };
  }

  private view(account: RevisedAccount): ChangedStanding {
    const standing = standingView(account.id ?? '', account, this.config.rules, this.clock.now());
    return account.id === null
      ? { ...standing, accountId: null, accountIdHash: account.idHash.toString('hex') }
      : standing;
  }
}
