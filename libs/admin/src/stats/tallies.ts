import { Injectable } from '@nestjs/common';
import { Every } from '@standing/jobs';
import { MINUTE, query } from '@standing/platform';
import { DataSource } from 'typeorm';

type Name = 'state' | 'plan' | 'flag' | 'trialStarted' | 'trialEnding' | 'firstPaid';

/** How many accounts have a state, plan or flag, or something on a day (`2027-01-22`, in UTC). */
export type Tally = (name: Name, key: string) => number;

/** Counts of accounts, kept by a trigger, which take as long to read at any size. */
@Injectable()
export class Tallies {
  constructor(private readonly dataSource: DataSource) {}

  @Every('tallies.fold', MINUTE)
  async fold(): Promise<void> {
    await this.dataSource.query(
      `WITH folded AS (
           DELETE FROM tallies WHERE (name, key) IN (SELECT name, key FROM tallies GROUP BY 1, 2 HAVING count(*) > 1) RETURNING *
         )
         INSERT INTO tallies SELECT name, key, sum(count) FROM folded GROUP BY 1, 2 HAVING sum(count) <> 0`,
    );
  }

  async read(): Promise<Tally> {
    const rows = await query<{ label: string; count: number }>(
      this.dataSource,
      `SELECT name || ' ' || key AS label, sum(count)::bigint AS count FROM tallies GROUP BY name, key`,
    );
    const counts = new Map(rows.map(({ label, count }) => [label, count]));
    return (name, key) => counts.get(`${name} ${key}`) ?? 0;
  }
}
