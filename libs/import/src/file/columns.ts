import { quote, Unreadable } from './fault';

/** Each column, with the other names that it answers to. */
const NAMES = {
  id: ['accountid'],
  name: ['accountname', 'company', 'companyname'],
  email: ['emailaddress', 'owneremail'],
  plan: [],
  trial_ends_at: ['trialend', 'trialends', 'trialenddate'],
  comp: ['complimentary', 'forevertrial'],
  provider: [],
  customer_id: ['customer'],
} satisfies Record<string, string[]>;

export type Column = keyof typeof NAMES;
const COLUMNS = Object.keys(NAMES) as Column[];
export const REQUIRED: Column[] = ['id', 'name', 'email'];

/** One row of either format, by our column names. */
export interface Cells {
  line: number;
  cells: Partial<Record<Column, unknown>>;
}

const squeeze = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Where each of our columns is among `names`, whatever their case and spacing. Its own name beats another. */
export function findColumns(names: string[], line: number): Map<Column, number> {
  const squeezed = names.map(squeeze);
  const places = (spellings: string[]): number[] =>
    squeezed.flatMap((name, index) => (spellings.includes(name) ? index : []));
  const found = new Map<Column, number>();
  for (const column of COLUMNS) {
    const [first, second] =
      [places([squeeze(column)]), places(NAMES[column])].find(({ length }) => length > 0) ?? [];
    if (first === undefined) continue;
    if (second !== undefined) {
      const both = [first, second].map((index) => quote(names[index] ?? '')).join(' and ');
      throw new Unreadable(line, `${both} both name this column. Remove or rename one.`, column);
    }
    found.set(column, first);
  }
  return found;
}

export const isColumnName = (name: string): boolean =>
  COLUMNS.some((column) => [squeeze(column), ...NAMES[column]].includes(squeeze(name)));

/** The names that stand for none of our columns. */
export function unusedNames(names: string[], found: Map<Column, number>): string[] {
  const used = [...found.values()];
  return names.filter((name, index) => name.trim() && !used.includes(index));
}
