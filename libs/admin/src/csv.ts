import { Readable } from 'node:stream';
import { StreamableFile } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';

/** Also after leading blanks and in their full-width forms, which some spreadsheets take for the same signs. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/u;

const asText = (value: string): string => (FORMULA.test(value) ? `'${value}` : value);

/** Streams batches of rows as a download. Every text is quoted, so no other separator can split a formula off. */
export function csvFile(name: string, columns: string[], batches: AsyncIterable<object[]>): StreamableFile {
  const cast = { string: asText, boolean: String, object: (value: object) => asText(JSON.stringify(value)) };
  async function* chunks(): AsyncGenerator<string> {
    yield stringify([columns], { bom: true, record_delimiter: 'windows' });
    for await (const rows of batches)
      yield stringify(rows, { columns, cast, quoted: true, record_delimiter: 'windows' });
  }
  return new StreamableFile(Readable.from(chunks(), { objectMode: false }), {
    type: 'text/csv; charset=utf-8',
    disposition: `attachment; filename="${name}.csv"`,
  }).setErrorHandler((error, response) => (response as unknown as Readable).destroy(error));
}
