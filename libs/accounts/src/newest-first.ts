import { type List, listOf, sha256 } from '@standing/platform';
import type { DataSource, EntityTarget, ObjectLiteral } from 'typeorm';

interface Filter {
  accountId?: string;
  limit: number;
  offset: number;
  /** Any other key is a column, and filters unless its value is empty. */
  [column: string]: unknown;
}

/** A page of rows that belong to accounts, each with its `account`. Only the page is joined: the count is not. */
export async function newestFirst<Row extends ObjectLiteral, View>(
  dataSource: DataSource,
  entity: EntityTarget<Row>,
  { accountId, limit, offset, ...columns }: Filter,
  view: (row: Row) => View,
): Promise<List<View>> {
  const matches = dataSource
    .createQueryBuilder(entity, 'listed')
    .where(Object.fromEntries(Object.entries(columns).filter(([, value]) => value)));
  if (accountId) {
    const owner = 'listed.account_number = (SELECT number FROM accounts WHERE id_hash = :hash)';
    matches.andWhere(owner, { hash: sha256(accountId) });
  }
  const page = matches
    .clone()
    .leftJoinAndSelect('listed.account', 'account')
    .orderBy('listed.number', 'DESC');
  const [rows, total] = await Promise.all([page.offset(offset).limit(limit).getMany(), matches.getCount()]);
  return listOf(rows.map(view), total);
}
