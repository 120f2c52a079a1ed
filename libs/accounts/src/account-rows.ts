import { query } from '@standing/platform';
import type { EntityManager } from 'typeorm';
import type { Account } from './account.entity';

/** The columns that follow from the facts. */
const DERIVED = 'facts, state, reason, plan, notices, lapsed_at, deletes_at, trial_ends_at, paying';

/** An account as JSON that PostgreSQL takes for a row of its table. */
export function toRecord({
  idHash,
  timeZone,
  createdAt,
  lapsedAt,
  deletesAt,
  trialEndsAt,
  ...alike
}: Account): object {
  return {
    ...alike,
    id_hash: `\\x${idHash.toString('hex')}`,
    time_zone: timeZone,
    created_at: createdAt,
    lapsed_at: lapsedAt,
    deletes_at: deletesAt,
    trial_ends_at: trialEndsAt,
  };
}

/** Gives the numbers by id. An id that is taken is left out. */
export async function insertAccounts(tx: EntityManager, records: object[]): Promise<Map<string, number>> {
  const columns = `id_hash, id, name, email, time_zone, created_at, version, ${DERIVED}`;
  const rows = await query<{ id: string; number: number }>(
    tx,
    `INSERT INTO accounts (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::accounts, $1)
     ON CONFLICT DO NOTHING RETURNING id, number`,
    [JSON.stringify(records)],
  );
  return new Map(rows.map(({ id, number }) => [id, number]));
}

export async function updateFacts(tx: EntityManager, records: object[]): Promise<void> {
  if (records.length === 0) return;
  await tx.query(
    `UPDATE accounts SET (${DERIVED}) = (${DERIVED.replace(/\w+/g, 'given.$&')})
     FROM json_populate_recordset(NULL::accounts, $1) AS given WHERE accounts.number = given.number`,
    [JSON.stringify(records)],
  );
}

export async function insertFirstRevisions(tx: EntityManager, numbers: number[]): Promise<void> {
  await tx.query(
    `INSERT INTO revisions (account_number, version, at, facts)
     SELECT number, version, created_at, facts FROM accounts WHERE number = ANY ($1)`,
    [numbers],
  );
}

export async function updateWithRevisions(
  tx: EntityManager,
  accounts: Account[],
  now: number,
): Promise<void> {
  const columns = `id, name, email, time_zone, version, ${DERIVED}`;
  await tx.query(
    `WITH saved AS (
       UPDATE accounts SET (${columns}) = (${columns.replace(/\w+/g, 'given.$&')})
       FROM json_populate_recordset(NULL::accounts, $2) AS given
       WHERE accounts.number = ANY ($1) AND accounts.number = given.number RETURNING given.number, given.version, given.facts
     ) INSERT INTO revisions (account_number, version, at, facts) SELECT number, version, $3, facts FROM saved`,
    [accounts.map(({ number }) => number), JSON.stringify(accounts.map(toRecord)), new Date(now)],
  );
}
