import { type Cells, type Column, findColumns, isColumnName, REQUIRED, unusedNames } from './columns';
import type { Line } from './encoding';
import { type Fault, quote, Unreadable } from './fault';

const DELIMITERS = [',', ';', '\t', '|'];
const LAST_HEADER_LINE = 50;
const MOST_LINES_IN_A_ROW = 200;

/** A quoted cell, or a plain one, in which a quote is text as long as it cannot swallow a row: 12" Vinyl, "Acme" Labs. */
const CELL = new Map(
  DELIMITERS.map((d) => [
    d,
    new RegExp(
      ` *(?:"([^"]*(?:""[^"]*)*)" *|((?:"[^"\n${d}]+"[^"\n${d}]|[^" \n${d}])[^\n${d}]*)?)([${d}]|$)`,
      'y',
    ),
  ]),
);

/** Null while a quote is open. */
function split(text: string, delimiter: string): string[] | null {
  const cell = CELL.get(delimiter) as RegExp;
  const values: string[] = [];
  cell.lastIndex = 0;
  for (let match = cell.exec(text); match; match = cell.exec(text)) {
    const [, quoted, plain = '', separator] = match;
    values.push(quoted?.replaceAll('""', '"') ?? plain);
    if (!separator) return values;
  }
  return null;
}

const join = (start: Line | null, line: Line): Line =>
  start ? { ...start, text: `${start.text}\n${line.text}` } : line;

/** Reads a table line by line. Whatever stands above its header is a title. */
export class CsvReader {
  private header: { names: string[]; delimiter: string; columns: Map<Column, number> } | null = null;
  /** Why the best candidate so far was not the header. */
  private nearMiss: Unreadable | null = null;
  /** A row whose quoted cell goes on in the next line. */
  private open: Line | null = null;
  /** Lines with an open quote: a title, or the start of a header with a line break in a name. */
  private above: Line | null = null;

  constructor(private readonly unused: Set<string>) {}

  read(line: Line): Cells | Fault | null {
    if (!this.header) return this.lookForHeader(line);
    const { names, delimiter, columns } = this.header;
    const row = join(this.open, line);
    const values = split(row.text, delimiter);
    this.open = values ? null : row;
    if (line.number - row.number > MOST_LINES_IN_A_ROW) this.end();
    if (!values?.some((value) => value.trim())) return null;
    // Files that were joined repeat the header.
    if (names.every((name, index) => name.trim() === values[index]?.trim())) return null;

    const extra = values.findIndex((value, index) => index >= names.length && value.trim());
    if (extra >= 0) {
      const message = `${quote(values[extra] ?? '')} is past the header's last column. Put quotes around a value that holds ${quote(delimiter)}.`;
      return { line: row.number, column: String(extra + 1), message };
    }
    const cells: Cells['cells'] = {};
    for (const [column, index] of columns) cells[column] = values[index];
    return { line: row.number, cells };
  }

  end(): void {
    if (this.open) {
      throw new Unreadable(
        this.open.number,
        'A quoted value does not end where its cell does. Close it, and write a quote inside it as "".',
      );
    }
    if (this.header) return;
    const message = `No header is in its first ${LAST_HEADER_LINE} lines. Begin with one that names the columns: ${REQUIRED.join(',')}`;
    throw this.nearMiss ?? new Unreadable(null, message);
  }

  private lookForHeader(line: Line): null {
    if (line.number > LAST_HEADER_LINE) this.end();
    const whole = join(this.above, line);
    this.above = line.text.split('"').length % 2 === 0 ? line : this.above && whole;
    this.tryHeader(whole);
    if (!this.header && whole !== line) this.tryHeader(line);
    return null;
  }

  private tryHeader({ number, text }: Line): void {
    for (const delimiter of DELIMITERS) {
      const names = split(text, delimiter) ?? [];
      if (names.filter(isColumnName).length < 2) continue;
      const columns = findColumns(names, number);
      const missing = REQUIRED.find((column) => !columns.has(column));
      if (!missing) {
        this.header = { names, delimiter, columns };
        for (const name of unusedNames(names, columns)) this.unused.add(name.trim());
        break;
      }
      this.nearMiss ??= new Unreadable(
        number,
        `The header lacks this column. Add it, or rename yours to ${missing}.`,
        missing,
      );
    }
  }
}
