import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Clock, query, queryOne, Signer } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import {
  BROKEN_HEAD,
  digestOf,
  ERASED,
  type Head,
  isSealed,
  type Link,
  sealHead,
  signLink,
  STAFF_CHAIN,
} from './chain';

export interface NewEntry {
  /** Null for what concerns no account, such as a sign-in. */
  accountNumber: number | null;
  actor: string;
  action: string;
  /**
   * Codes, numbers and instants only: an entry can never be erased. `before` and `after` go here.
   * `before` is null only in the entries that create an account: a chain must begin with one.
   */
  details?: object;
  /** Names, addresses, providers' ids and free text. Kept beside the entry, and erased with the account. */
  personal?: object;
}

const chainOf = ({ accountNumber }: NewEntry): number => accountNumber ?? STAFF_CHAIN;

/** Writes the log. Entries are chained for each account, so no account waits for another. */
@Injectable()
export class Audit implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly signer: Signer,
  ) {}

  /** Only an empty log is given its first entry, so the staff's chain cannot be removed and begun anew. */
  onModuleInit(): Promise<void> {
    return this.dataSource.transaction(async (tx) => {
      await tx.query(`SELECT pg_advisory_xact_lock(hashtext('standing.audit'))`);
      if ((await query(tx, 'SELECT 1 FROM audit_entries LIMIT 1')).length > 0) return;
      await this.record(tx, {
        accountNumber: null,
        actor: 'system',
        action: 'audit.started',
        details: { before: null },
      });
    });
  }

  /** Call it in the transaction that makes the change, with the account's row locked. */
  async record(tx: EntityManager, ...entries: NewEntry[]): Promise<void> {
    if (entries.length === 0) return;
    if (!tx.queryRunner?.isTransactionActive) return tx.transaction((own) => this.record(own, ...entries));
    const { heads, numbers } = await queryOne<{ heads: Head[] | null; numbers: number[] }>(
      tx,
      `SELECT (SELECT json_agg(head) FROM (SELECT * FROM audit_heads WHERE chain = ANY($1) ORDER BY chain FOR UPDATE) head) AS heads,
              (SELECT json_agg(nextval('audit_entries_number_seq')) FROM generate_series(1, $2)) AS numbers`,
      [entries.map(chainOf), entries.length],
    );
    const newest = new Map(
      heads?.map((head) => [head.chain, isSealed(this.signer, head) ? head.newest : BROKEN_HEAD]),
    );
    const at = this.clock.date();
    const rows = entries.map((entry, index) => {
      const [number, chain] = [numbers[index] as number, chainOf(entry)];
      const row = this.rowOf(entry, { number, at, previous: newest.get(chain) ?? null });
      newest.set(chain, number);
      return row;
    });
    const sealed = [...newest].map(([chain, number]) => ({
      chain,
      newest: number,
      seal: sealHead(this.signer, chain, number),
    }));
    await tx.query(
      `WITH given AS (
         SELECT * FROM json_to_recordset($1) AS entry (number bigint, "accountNumber" bigint, actor text, action text,
           details text, "personalDigest" text, previous bigint, signature text, salt text, data text)
       ), entries AS (
         INSERT INTO audit_entries
         SELECT number, $2, "accountNumber", actor, action, details::json, "personalDigest", previous, signature FROM given
       ), personal AS (
         INSERT INTO audit_personal SELECT number, salt, data::json FROM given WHERE data IS NOT NULL
       )
       INSERT INTO audit_heads SELECT * FROM json_populate_recordset(NULL::audit_heads, $3)
       ON CONFLICT (chain) DO UPDATE SET newest = excluded.newest, seal = excluded.seal`,
      [JSON.stringify(rows), at, JSON.stringify(sealed)],
    );
  }

  async erasePersonal(tx: EntityManager, accountNumber: number): Promise<void> {
    await tx.query(
      'DELETE FROM audit_personal USING audit_entries WHERE number = entry_number AND account_number = $1',
      [accountNumber],
    );
    await this.record(tx, { accountNumber, actor: 'system', action: ERASED });
  }

  private rowOf(entry: NewEntry, place: Pick<Link, 'number' | 'at' | 'previous'>): object {
    const { accountNumber, actor, action, details = {} } = entry;
    const personal = entry.personal && { salt: randomUUID(), data: JSON.stringify(entry.personal) };
    const personalDigest = personal ? digestOf(personal.salt, personal.data) : null;
    const link = { ...place, accountNumber, actor, action, details: JSON.stringify(details), personalDigest };
    return { ...link, ...personal, signature: signLink(this.signer, link) };
  }
}
