import { Injectable } from '@nestjs/common';
import { AccountWriter, deletedRefusal, living } from '@standing/accounts';
import { DataSource, type EntityManager } from 'typeorm';
import { LegalHold } from './legal-hold.entity';

/** Why a hold can be neither placed nor lifted. */
export const holdRefusal = deletedRefusal;

/** A hold stops deletion and nothing else. The customer is not told of it. */
@Injectable()
export class LegalHolds {
  constructor(
    private readonly dataSource: DataSource,
    private readonly accountWriter: AccountWriter,
  ) {}

  of(accountNumber: number, tx: EntityManager = this.dataSource.manager): Promise<LegalHold | null> {
    return tx.findOneBy(LegalHold, { accountNumber });
  }

  /** Takes the wanted value, so that asking twice changes nothing. */
  set(accountNumber: number, held: boolean, reason: string | undefined, actor: string): Promise<void> {
    return this.accountWriter.change(accountNumber, actor, async (edit) => {
      const { tx, now } = edit;
      living(edit.account);
      if (held === ((await this.of(accountNumber, tx)) !== null)) return;
      if (held)
        await tx.insert(LegalHold, { accountNumber, placedAt: new Date(now), placedBy: actor, reason });
      else await tx.delete(LegalHold, { accountNumber });
      edit.record({
        action: held ? 'hold.placed' : 'hold.lifted',
        details: { before: { held: !held }, after: { held } },
        personal: reason ? { reason } : undefined,
      });
    });
  }
}
