import { Injectable } from '@nestjs/common';
import { query, Signer } from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import {
  BROKEN_HEAD,
  digestOf,
  ERASED,
  type Head,
  isSealed,
  isSigned,
  type Link,
  STAFF_CHAIN,
} from './chain';

const fault = z.object({
  kind: z.enum(['changed', 'removed', 'personal_changed', 'personal_removed']),
  entry: z.int().nullable().describe('Null when what was removed took its own number along'),
  after: z.int().nullable().describe('The last entry of the chain before it'),
  accountNumber: z.int().nullable(),
});
export type Fault = z.output<typeof fault>;

export const verdictSchema = z.object({
  entries: z.int(),
  broken: z.int().describe('How many chains have a fault'),
  first: fault.nullable(),
});
export type Verdict = z.output<typeof verdictSchema>;

type Entry = Link & { signature: string; salt: string | null; data: string | null };
type Row = { chain: number; head: Head | null } & (Entry | { number: null });

// Every account must have a chain, which is how the removal of a whole one shows.
const EVERYTHING = `
  SELECT chain, to_json(head) AS head, number, at, account_number, actor, action, details, personal_digest, previous,
         signature, salt, data
  FROM (SELECT ${STAFF_CHAIN} AS chain UNION ALL SELECT number FROM accounts) expected
  FULL JOIN audit_heads head USING (chain)
  FULL JOIN (
    SELECT coalesce(account_number, ${STAFF_CHAIN}) AS chain, number, at, account_number, actor, action, details::text,
           personal_digest, previous, signature, salt, data::text
    FROM audit_entries LEFT JOIN audit_personal ON entry_number = number
  ) entry USING (chain)`;

const placeOf = ({ entry, after }: Fault): number => entry ?? after ?? 0;

@Injectable()
export class AuditVerifier {
  constructor(
    private readonly dataSource: DataSource,
    private readonly signer: Signer,
  ) {}

  /** Walks every chain in one snapshot of the database. */
  verify(): Promise<Verdict> {
    return this.dataSource.transaction(async (tx) => {
      const verdict: Verdict = { entries: 0, broken: 0, first: null };
      let walk: Walk | undefined;
      const finish = (): void => {
        const fault = walk?.end();
        if (!fault) return;
        verdict.broken += 1;
        if (!verdict.first || placeOf(fault) < placeOf(verdict.first)) verdict.first = fault;
      };
      await tx.query(`DECLARE log NO SCROLL CURSOR FOR ${EVERYTHING} ORDER BY 1, number`);
      for (let rows: Row[]; (rows = await query<Row>(tx, 'FETCH 1000 FROM log')).length > 0;) {
        for (const row of rows) {
          if (row.chain !== walk?.chain) {
            finish();
            walk = new Walk(this.signer, row.chain, row.head);
          }
          if (row.number === null) continue;
          walk.step(row);
          verdict.entries += 1;
        }
      }
      finish();
      return verdict;
    });
  }
}

/** One chain, from its first entry to its head. It keeps the first fault. */
class Walk {
  private last: number | null = null;
  private fault: Fault | null = null;
  /** A fault unless an erasure follows. */
  private missing: Fault | null = null;

  constructor(
    private readonly signer: Signer,
    readonly chain: number,
    private readonly head: Head | null,
  ) {}

  step(entry: Entry): void {
    const { number, previous, salt, data, personalDigest } = entry;
    if (!isSigned(this.signer, entry, entry.signature)) {
      this.fault ??= this.found('changed', number);
    } else if (previous !== this.last) {
      this.fault ??= this.found('removed', previous === BROKEN_HEAD ? null : previous);
    } else if (previous === null && (JSON.parse(entry.details) as { before?: unknown }).before !== null) {
      this.fault ??= this.found('removed', null);
    } else if (entry.action === ERASED) {
      this.missing = null;
    }
    if (salt !== null && data !== null) {
      if (digestOf(salt, data) !== personalDigest) this.fault ??= this.found('personal_changed', number);
    } else if (personalDigest !== null && !this.fault) {
      this.missing ??= this.found('personal_removed', number);
    }
    this.last = number;
  }

  end(): Fault | null {
    return this.missing ?? this.fault ?? this.faultOfHead();
  }

  private faultOfHead(): Fault | null {
    if (!this.head || !isSealed(this.signer, this.head)) return this.found('removed', null);
    if (this.head.newest === this.last) return null;
    return this.found('removed', this.head.newest > (this.last ?? 0) ? this.head.newest : null);
  }

  private found(kind: Fault['kind'], entry: number | null): Fault {
    return { kind, entry, after: this.last, accountNumber: this.chain === STAFF_CHAIN ? null : this.chain };
  }
}
