import { Injectable } from '@nestjs/common';
import { Clock } from '@standing/platform';
import type { EntityManager } from 'typeorm';

export interface NewEntry {
  /** Null for what concerns no account, such as a sign-in. */
  accountNumber: number | null;
  actor: string;
  action: string;
  /** Codes, numbers and instants only: an entry can never be erased. `before` and `after` go here. */
  details?: object;
  /** Names, addresses, providers' ids and free text. Kept beside the entry, and erased with the account. */
  personal?: object;
}

@Injectable()
export class Audit {
  constructor(private readonly clock: Clock) {}

  /** Call it in the transaction that makes the change, with the account's row locked. */
  async record(tx: EntityManager, ...entries: NewEntry[]): Promise<void> {
    await tx.query(
      `WITH given AS (
         SELECT nextval('audit_entries_number_seq') AS number, * FROM jsonb_to_recordset($1)
           AS entry ("accountNumber" bigint, actor text, action text, details jsonb, personal jsonb)
       ), entries AS (
         INSERT INTO audit_entries (number, at, account_number, actor, action, details)
         SELECT number, $2, "accountNumber", actor, action, coalesce(details, '{}') FROM given
       )
       INSERT INTO audit_personal SELECT number, "accountNumber", personal FROM given WHERE personal IS NOT NULL`,
      [JSON.stringify(entries), this.clock.date()],
    );
  }

  async erasePersonal(tx: EntityManager, accountNumber: number): Promise<void> {
    await tx.query('DELETE FROM audit_personal WHERE account_number = $1', [accountNumber]);
  }
}
