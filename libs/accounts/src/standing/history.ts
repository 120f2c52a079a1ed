import { Injectable } from '@nestjs/common';
import { type Period, type Rules, sameDecision, timeline } from '@standing/lifecycle';
import { Clock, Config, Problem, query } from '@standing/platform';
import type { Standing, Upcoming } from '@standing/sdk';
import { DataSource } from 'typeorm';
import type { Account } from '../account.entity';
import { periodView, type Revision, standingView } from './standing-view';

/** StandingCache at other instants. The past is told by the facts and the rules that held then. */
@Injectable()
export class History {
  constructor(
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  async at(id: string, account: Account, instant: number): Promise<Standing> {
    if (instant >= this.clock.now()) return standingView(id, account, this.config.rules, instant);
    const [revision] = await query<Revision & { rules: Rules | null }>(
      this.dataSource,
      `SELECT version, facts, (SELECT rules FROM rule_revisions WHERE at <= $2 ORDER BY number DESC LIMIT 1)
       FROM revisions WHERE account_number = $1 AND at <= $2 ORDER BY version DESC LIMIT 1`,
      [account.number, new Date(instant)],
    );
    if (!revision)
      throw new Problem(404, 'account_not_found', 'The account did not exist yet at that instant.');
    return standingView(id, revision, revision.rules ?? this.config.rules, instant);
  }

  /** Every standing that the account has had, and those to come. */
  async periods(account: Account): Promise<Upcoming[]> {
    const steps = await query<{ at: Date; facts: Account['facts'] | null; rules: Rules | null }>(
      this.dataSource,
      `SELECT at, facts, NULL AS rules, version FROM revisions WHERE account_number = $1
       UNION ALL SELECT at, NULL, rules, 0 FROM rule_revisions ORDER BY at, version`,
      [account.number],
    );
    const periods: Period[] = [];
    let facts: Account['facts'] | null = null;
    let { rules } = this.config;
    for (const [index, step] of steps.entries()) {
      facts = step.facts ?? facts;
      rules = step.rules ?? rules;
      const until = steps[index + 1]?.at.getTime() ?? Infinity;
      for (const period of facts ? timeline(facts, rules, step.at.getTime()) : []) {
        const last = periods.at(-1);
        if (period.from < until && !(last && sameDecision(last, period))) periods.push(period);
      }
    }
    return periods.map(periodView);
  }
}
