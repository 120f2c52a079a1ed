import { Injectable } from '@nestjs/common';
import { Account } from '@standing/accounts';
import { STATES } from '@standing/lifecycle';
import {
  allOf,
  capped,
  COUNT_AHEAD,
  countUpTo,
  instant,
  line,
  type Page,
  paging,
  parameters,
  query,
  type Total,
  unlessBlank,
} from '@standing/platform';
import { DataSource, In } from 'typeorm';
import { z } from 'zod';
import { Tallies } from '../stats/tallies';
import { matchesOf, searchTerm, type SearchTerm } from './search-term';

// Each of these is spelled as in its index.
const SORTS = { createdAt: 'created_at', name: 'lower(name)', trialEndsAt: 'trial_ends_at' };
// The states change no result. They let an index skip the trials, which the newest accounts are in.
const FLAGS = {
  paying: `state = 'subscribed' AND paying`,
  paymentFailed: 'payment_is_failing(state, reason, notices)',
  deletionComing: `state = 'archived' AND deletes_at IS NOT NULL`,
  converted: `state <> 'trial_active' AND trial_ends_at IS NOT NULL AND facts ->> 'firstPaidAt' IS NOT NULL`,
};

const keyOf = <Key extends string>(options: Record<Key, string>): z.ZodType<Key> =>
  z.enum(Object.keys(options) as Key[]);

export const accountFilter = z.object({
  q: unlessBlank(line(300)).describe(
    "Part of a name, an address, an id or a provider's id, in any letter case",
  ),
  state: unlessBlank(z.enum(STATES)),
  plan: unlessBlank(line(64)),
  provider: unlessBlank(line(64)).describe('Has, or had, a subscription there'),
  flag: unlessBlank(keyOf(FLAGS)),
  trialEndsBefore: unlessBlank(instant),
});
export const accountQuery = accountFilter.extend({
  sort: keyOf(SORTS).default('createdAt'),
  order: z.enum(['asc', 'desc']).default('desc'),
  ...paging,
});

type Given = z.output<typeof accountFilter>;
type Filter = Omit<Given, 'q'> & { q?: SearchTerm };
type Bind = (value: unknown) => string;

/** An account matches if it meets any of them. As a union, each can use its own index. */
function conditionsOf({ q, state, plan, provider, flag, trialEndsBefore }: Filter, bind: Bind): string[] {
  const filters = allOf([
    state && `state = ${bind(state)}`,
    plan && `plan = ${bind(plan)}`,
    provider && `number IN (SELECT account_number FROM subscriptions WHERE provider = ${bind(provider)})`,
    flag && FLAGS[flag],
    trialEndsBefore !== undefined && `trial_ends_at < ${bind(new Date(trialEndsBefore))}`,
  ]);
  return q ? matchesOf(q, bind).map((match) => `${filters} AND ${match}`) : [filters];
}

@Injectable()
export class AccountSearch {
  constructor(
    private readonly dataSource: DataSource,
    private readonly tallies: Tallies,
  ) {}

  async page({
    sort,
    order,
    limit,
    offset,
    ...given
  }: z.output<typeof accountQuery>): Promise<Page<Account>> {
    const filter = await this.filterOf(given);
    const data = await this.find(filter, { by: SORTS[sort], order, limit, offset });
    const isLast = data.length < limit && (data.length > 0 || offset === 0);
    return {
      data,
      ...(isLast
        ? capped(offset + data.length, Infinity)
        : await this.count(filter, offset + limit + COUNT_AHEAD)),
    };
  }

  /** Every match, oldest first, with no transaction held open between batches. */
  async *batches(given: Given): AsyncGenerator<Account[]> {
    const filter = await this.filterOf(given);
    for (let after = 0; ;) {
      const batch = await this.find(filter, { by: 'number', order: 'asc', limit: 1000, offset: 0, after });
      const last = batch.at(-1);
      if (!last) return;
      yield batch;
      after = last.number;
    }
  }

  private async filterOf({ q, ...others }: Given): Promise<Filter> {
    return { ...others, q: q ? await searchTerm(this.dataSource, q) : undefined };
  }

  private async find(
    filter: Filter,
    {
      by,
      order,
      limit,
      offset,
      after,
    }: { by: string; order: string; limit: number; offset: number; after?: number },
  ): Promise<Account[]> {
    const { values, bind } = parameters();
    const sorted = `ORDER BY 1 ${order}, 2 ${order}`;
    const parts = conditionsOf(filter, bind).map(
      (condition) =>
        `(SELECT ${by} AS place, number FROM accounts WHERE ${allOf([condition, after && `number > ${after}`])} ${sorted} LIMIT ${offset + limit})`,
    );
    const sql = `SELECT * FROM (${parts.join(' UNION ')}) matches ${sorted} LIMIT ${limit} OFFSET ${offset}`;
    const numbers = (await query<{ number: number }>(this.dataSource, sql, values)).map(
      ({ number }) => number,
    );
    const accounts = await this.dataSource.manager.findBy(Account, { number: In(numbers) });
    const byNumber = new Map(accounts.map((account) => [account.number, account]));
    return numbers.flatMap((number) => byNumber.get(number) ?? []);
  }

  private async count(filter: Filter, cap: number): Promise<Total> {
    const [only, ...others] = Object.entries(filter).filter(([, value]) => value !== undefined);
    const name = only?.[0];
    if (
      others.length === 0 &&
      (name === undefined || name === 'state' || name === 'plan' || name === 'flag')
    ) {
      const tally = await this.tallies.read();
      const total = name
        ? tally(name, String(filter[name]))
        : STATES.reduce((sum, state) => sum + tally('state', state), 0);
      return { total, exact: true };
    }
    const { values, bind } = parameters();
    const parts = conditionsOf(filter, bind).map(
      (condition) => `(SELECT number FROM accounts WHERE ${condition} LIMIT ${cap + 1})`,
    );
    return countUpTo(this.dataSource, cap, `SELECT * FROM (${parts.join(' UNION ')}) matches`, values);
  }
}
