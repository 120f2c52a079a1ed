import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { messageOf } from '@standing/platform';
import { encodingExists, getDecoder } from 'iconv-lite';
import type { Cells } from './columns';
import { CsvReader } from './csv';
import { detectEncoding, splitLines } from './encoding';
import { type Fault, quote, Unreadable } from './fault';
import { JsonLinesReader } from './json-lines';
import { type Row, toRow, type Vocabulary } from './row';

export interface NumberedRow {
  line: number;
  row: Row;
}

export interface FileOptions extends Vocabulary {
  encoding?: string;
}

/** A CSV or JSON Lines file as people save it. Only its ids are kept in memory. */
export class ImportFile {
  /** Names of columns that the import has no use for. */
  readonly unused = new Set<string>();
  encoding: string | undefined;
  private readonly idLines = new Map<string, number>();
  private readonly customerLines = new Map<string, number>();

  constructor(
    private readonly path: string,
    private readonly options: FileOptions,
  ) {}

  get customers(): number {
    return this.customerLines.size;
  }

  hasCustomer(provider: string, id: string): boolean {
    return this.customerLines.has(`${provider} ${id}`);
  }

  /** Each sound row, and each fault, in the file's order. */
  async *read(): AsyncGenerator<NumberedRow | Fault> {
    try {
      for await (const item of this.cells()) {
        if (!('cells' in item)) yield item;
        else for (const result of this.check(item)) yield result;
      }
    } catch (error) {
      if (error instanceof Unreadable) yield error.fault;
      else if (error instanceof Error && 'syscall' in error)
        yield new Unreadable(null, `It cannot be read (${messageOf(error)}).`).fault;
      else throw error;
    }
  }

  private check(cells: Cells): (NumberedRow | Fault)[] {
    const { line } = cells;
    const row = toRow(cells, this.options);
    if (Array.isArray(row)) return row;
    const faults: Fault[] = [];
    const idLine = firstLine(this.idLines, row.id, line);
    if (idLine < line) {
      faults.push({
        line,
        column: 'id',
        message: `${quote(row.id)} is repeated from line ${idLine}. Keep one row for each account.`,
      });
    }
    const customerLine =
      row.customerId && firstLine(this.customerLines, `${row.provider} ${row.customerId}`, line);
    if (row.customerId && customerLine !== line && customerLine !== idLine) {
      const message = `${quote(row.customerId)} is also on line ${customerLine}. A customer belongs to one account only.`;
      faults.push({ line, column: 'customer_id', message });
    }
    return faults.length > 0 ? faults : [{ line, row }];
  }

  private async *cells(): AsyncGenerator<Cells | Fault> {
    let reader: CsvReader | JsonLinesReader | undefined;
    for await (const line of splitLines(this.text())) {
      // The fence of a table that was copied from a README or a chat.
      if (/^```\w*\s*$/.test(line.text) || (!reader && /^\s*($|\/\/|#[^,;\t|]*$)/.test(line.text))) continue;
      reader ??= this.readerFor(line.text);
      const item = reader.read(line);
      if (item) yield item;
    }
    if (!reader) throw new Unreadable(null, 'It is empty.');
    if (reader instanceof CsvReader) reader.end();
  }

  /** By its content, since a file's name proves nothing. */
  private readerFor(firstLine: string): CsvReader | JsonLinesReader {
    if (/^\s*\[\s*($|[{\]])/.test(firstLine)) {
      throw new Unreadable(null, `It is one JSON array. Write one object on each line, as jq -c '.[]' does.`);
    }
    return /^\s*\{/.test(firstLine) ? new JsonLinesReader(this.unused) : new CsvReader(this.unused);
  }

  private async *text(): AsyncGenerator<string> {
    if (!(await stat(this.path)).isFile())
      throw new Unreadable(null, 'It is a folder or a pipe. Name a file.');
    const encoding = (this.encoding = this.options.encoding ?? (await detectEncoding(this.path)));
    if (!encodingExists(encoding))
      throw new Unreadable(null, '--encoding must name an encoding, such as windows-1251.');
    const decoder = getDecoder(encoding);
    for await (const chunk of createReadStream(this.path)) yield decoder.write(chunk as Buffer);
    yield decoder.end() ?? '';
  }
}

function firstLine(lines: Map<string, number>, key: string, line: number): number {
  // A copy, since a slice of the file's text would keep all of that text in memory.
  if (!lines.has(key)) lines.set(Buffer.from(key).toString(), line);
  return lines.get(key) ?? line;
}
