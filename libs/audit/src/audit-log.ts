import { Injectable } from '@nestjs/common';
import {
  allOf,
  COUNT_AHEAD,
  countUpTo,
  instant,
  line,
  type Page,
  paging,
  parameters,
  query,
  rowNumber,
  sha256,
  unlessBlank,
} from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';

export const auditFilter = z.object({
  accountId: unlessBlank(line(128)).describe('Finds an erased account too'),
  accountNumber: unlessBlank(rowNumber),
  actor: unlessBlank(line(300)),
  action: unlessBlank(line(100)),
  from: unlessBlank(instant),
  to: unlessBlank(instant).describe('Exclusive'),
});
export const auditQuery = auditFilter.extend(paging);

export const entrySchema = z
  .object({
    id: z.int(),
    at: z.iso.datetime(),
    actor: z.string(),
    action: z.string(),
    accountId: z.string().nullable(),
    accountName: z.string().nullable(),
    accountNumber: z.int().nullable(),
    details: z.record(z.string(), z.unknown()),
  })
  .meta({ id: 'AuditEntry' });

export type EntryView = z.output<typeof entrySchema>;
type Filter = z.output<typeof auditFilter>;
type Details = Record<string, unknown> & { before?: object | null; after?: object };
type Row = Omit<EntryView, 'at' | 'details'> & { at: Date; details: Details; personal: Details | null };

const NEWEST_FIRST = 'ORDER BY at DESC, number DESC';

function conditionOf(
  { accountId, accountNumber, actor, action, from, to }: Filter,
  bind: (value: unknown) => string,
): string {
  return allOf([
    accountId && `account_number = (SELECT number FROM accounts WHERE id_hash = ${bind(sha256(accountId))})`,
    accountNumber && `account_number = ${bind(accountNumber)}`,
    actor && `actor = ${bind(actor)}`,
    action && `action = ${bind(action)}`,
    from !== undefined && `at >= ${bind(new Date(from))}`,
    to !== undefined && `at < ${bind(new Date(to))}`,
  ]);
}

function viewOf({ at, details, personal, ...entry }: Row): EntryView {
  const merged = { ...details, ...personal };
  if (details.before) merged.before = { ...details.before, ...personal?.before };
  if (details.after) merged.after = { ...details.after, ...personal?.after };
  return { ...entry, at: at.toISOString(), details: merged };
}

/** Reads the log, newest first, with each entry's personal part merged in while it exists. */
@Injectable()
export class AuditLog {
  constructor(private readonly dataSource: DataSource) {}

  async page({ limit, offset, ...filter }: z.output<typeof auditQuery>): Promise<Page<EntryView>> {
    const { values, bind } = parameters();
    const matches = `SELECT 1 FROM audit_entries WHERE ${conditionOf(filter, bind)} ${NEWEST_FIRST}`;
    const [data, total] = await Promise.all([
      this.find(filter, limit, offset),
      countUpTo(this.dataSource, offset + limit + COUNT_AHEAD, matches, values),
    ]);
    return { data, ...total };
  }

  async *batches(filter: Filter): AsyncGenerator<EntryView[]> {
    let batch: EntryView[] = [];
    while ((batch = await this.find(filter, 1000, 0, batch.at(-1))).length > 0) yield batch;
  }

  /** The values that occur, found by skipping through the column's index. */
  async distinct(column: 'actor' | 'action'): Promise<string[]> {
    const rows = await query<{ value: string }>(
      this.dataSource,
      `WITH RECURSIVE found (value) AS (
         SELECT min(${column}) FROM audit_entries
         UNION ALL SELECT (SELECT min(${column}) FROM audit_entries WHERE ${column} > value) FROM found WHERE value IS NOT NULL
       ) SELECT value FROM found WHERE value IS NOT NULL LIMIT 1000`,
    );
    return rows.map(({ value }) => value);
  }

  private async find(filter: Filter, limit: number, offset: number, after?: EntryView): Promise<EntryView[]> {
    const { values, bind } = parameters();
    const condition = allOf([
      conditionOf(filter, bind),
      after && `(at, number) < (${bind(after.at)}, ${bind(after.id)})`,
    ]);
    const rows = await query<Row>(
      this.dataSource,
      `SELECT e.number AS id, at, actor, action, a.id AS account_id, a.name AS account_name, account_number, details, data AS personal
       FROM (SELECT * FROM audit_entries WHERE ${condition} ${NEWEST_FIRST} LIMIT ${limit} OFFSET ${offset}) e
       LEFT JOIN accounts a ON a.number = account_number
       LEFT JOIN audit_personal ON entry_number = e.number
       ORDER BY at DESC, e.number DESC`,
      values,
    );
    return rows.map((row) => viewOf({ ...row, accountId: row.accountId ?? filter.accountId ?? null }));
  }
}
