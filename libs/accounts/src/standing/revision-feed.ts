import { Injectable } from '@nestjs/common';
import { query } from '@standing/platform';
import { DataSource } from 'typeorm';
import type { Revision } from './standing-view';

/** A page reads at most this many revisions for each account that it may hold. */
const REVISIONS_FOR_EACH = 4;

export interface RevisedAccount extends Revision {
  /** Null once the account is erased. */
  id: string | null;
  idHash: Buffer;
}

export interface FeedPage {
  cursor: string;
  /** Each account as it is now. Null when more changed than the limit, and the reader should start afresh. */
  accounts: RevisedAccount[] | null;
}

/**
 * The accounts that changed since a cursor. The cursor is a PostgreSQL snapshot, which lists the transactions
 * still running, so no change is lost whatever order they commit in, and a long one holds nothing up.
 */
@Injectable()
export class RevisionFeed {
  constructor(private readonly dataSource: DataSource) {}

  /** Without a cursor, gives the present one and no accounts. */
  async since(cursor: string | null, limit: number): Promise<FeedPage> {
    // The upper bound leaves out the transaction ids that a restored dump brings from another server.
    // After an import the planner takes any one id for a huge set. The order and the range keep it on the index,
    // and the limits keep its estimate below the cost at which it would compile each poll.
    const rows = await query<{ cursor: string; cut: boolean } & (RevisedAccount | { version: null })>(
      this.dataSource,
      `WITH unseen AS MATERIALIZED (
         (SELECT account_number FROM revisions
          WHERE xid >= pg_snapshot_xmax($1::pg_snapshot) AND xid < pg_snapshot_xmax(pg_current_snapshot())
          ORDER BY xid LIMIT $3)
         UNION ALL
         SELECT account_number FROM pg_snapshot_xip($1::pg_snapshot) AS running,
           LATERAL (SELECT account_number FROM revisions WHERE xid BETWEEN running AND running ORDER BY xid LIMIT $3) AS own
         LIMIT $3
       )
       SELECT pg_current_snapshot()::text AS cursor, (SELECT count(*) = $3 FROM unseen) AS cut, account.*
       FROM (SELECT) AS always LEFT JOIN (
         SELECT id, id_hash, version, facts FROM accounts
         WHERE number = ANY (ARRAY(SELECT DISTINCT account_number FROM unseen LIMIT $2))
       ) AS account ON true`,
      [cursor, limit + 1, limit * REVISIONS_FOR_EACH],
    );
    const accounts = rows.filter((row) => row.version !== null);
    const { cursor: next, cut } = rows[0] as (typeof rows)[0];
    return { cursor: next, accounts: cut || accounts.length > limit ? null : accounts };
  }

  /** Names the newest revision, down to the transaction that stored its row. Empty while there is none. */
  async restoreMarker(): Promise<string> {
    const [newest] = await query<{ restoreMarker: string }>(
      this.dataSource,
      `SELECT concat_ws('-', account_number, version, xmin) AS restore_marker FROM revisions
       WHERE xid < pg_snapshot_xmax(pg_current_snapshot()) ORDER BY xid DESC LIMIT 1`,
    );
    return newest?.restoreMarker ?? '';
  }

  /** False once the database has been restored: an older copy lacks the row, and a loaded dump stores it anew. */
  async stillHas(restoreMarker: string): Promise<boolean> {
    if (restoreMarker === '') return true;
    const sql = 'SELECT 1 FROM revisions WHERE account_number = $1 AND version = $2 AND xmin::text = $3';
    return (await query(this.dataSource, sql, restoreMarker.split('-'))).length > 0;
  }
}
