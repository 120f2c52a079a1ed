import { messageOf } from '@standing/platform';
import { type Cells, type Column, findColumns, unusedNames } from './columns';
import type { Line } from './encoding';
import { type Fault, quote } from './fault';

const MOST_UNUSED = 50;

/** Reads one object from each line. */
export class JsonLinesReader {
  /** Most lines have the same keys as the one before. */
  private last = { keys: '', columns: new Map<Column, number>() };

  constructor(private readonly unused: Set<string>) {}

  read({ number: line, text }: Line): Cells | Fault | null {
    if (/^\s*($|\/\/|#)/.test(text)) return null;
    const fault = (what: string): Fault => ({
      line,
      column: null,
      message: `${what}. Write one whole object on each line.`,
    });
    let record: unknown;
    try {
      record = JSON.parse(text.trim().replace(/,$/, ''));
    } catch (error) {
      return fault(`It is not valid JSON: ${quote(messageOf(error).replace(/ \(line.*/, ''))}`);
    }
    if (typeof record !== 'object' || record === null || Array.isArray(record))
      return fault('It is not a JSON object');

    const [names, values] = [Object.keys(record), Object.values(record)];
    const keys = JSON.stringify(names);
    if (keys !== this.last.keys) {
      this.last = { keys, columns: findColumns(names, line) };
      for (const name of unusedNames(names, this.last.columns))
        if (this.unused.size < MOST_UNUSED) this.unused.add(name);
    }
    const cells: Cells['cells'] = {};
    for (const [column, index] of this.last.columns) cells[column] = values[index];
    return { line, cells };
  }
}
