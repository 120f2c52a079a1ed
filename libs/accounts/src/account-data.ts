import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Account } from './account.entity';

/** What one lib holds about an account. */
export interface DataHolder {
  /** Its key in an export. */
  name: string;
  export?(account: Account): Promise<unknown>;
  /** Removes every name, address and free text. It runs under the account's lock, before the id goes. */
  erase(tx: EntityManager, account: Account): Promise<unknown>;
}

/** Lets export and erasure reach every lib without knowing its tables. */
@Injectable()
export class AccountData {
  readonly holders: DataHolder[] = [];

  /** Call it in `onModuleInit`. */
  register(holder: DataHolder): void {
    this.holders.push(holder);
  }
}
