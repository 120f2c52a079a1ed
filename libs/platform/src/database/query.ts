import type { DataSource, EntityManager, EntitySubscriberInterface, QueryRunner } from 'typeorm';

/** The pool, or the transaction that the caller is in. */
export type Db = DataSource | EntityManager;

const camelCase = (name: string): string =>
  name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());

/** Runs SQL that entities cannot express, and gives its rows with camelCase keys. */
export async function query<Row>(db: Db, sql: string, parameters: unknown[] = []): Promise<Row[]> {
  const result = await db.query<unknown[]>(sql, parameters);
  // TypeORM answers an UPDATE or a DELETE with [rows, count].
  const rows = (Array.isArray(result[0]) ? result[0] : result) as Record<string, unknown>[];
  const columns = Object.keys(rows[0] ?? {}).map((name) => [camelCase(name), name] as const);
  return rows.map((row) => {
    const renamed: Record<string, unknown> = {};
    for (const [key, name] of columns) renamed[key] = row[name];
    return renamed as Row;
  });
}

/** For a statement that always gives one row. */
export const queryOne = async <Row>(db: Db, sql: string, parameters?: unknown[]): Promise<Row> =>
  (await query<Row>(db, sql, parameters))[0] as Row;

const waiting = new WeakMap<QueryRunner, (() => void)[]>();

/** Runs `effect` once the transaction has committed, never after a rollback, and at once outside a transaction. */
export function afterCommit(db: Db, effect: () => void): void {
  const runner = 'queryRunner' in db ? db.queryRunner : undefined;
  if (!runner?.isTransactionActive) effect();
  else if (!waiting.get(runner)?.push(effect)) waiting.set(runner, [effect]);
}

export const commitSubscriber: EntitySubscriberInterface = {
  afterTransactionCommit({ queryRunner }) {
    if (queryRunner.isTransactionActive) return;
    const effects = waiting.get(queryRunner);
    waiting.delete(queryRunner);
    effects?.forEach((effect) => effect());
  },
};
