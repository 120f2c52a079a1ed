import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { EncodingGuess, utf16Of } from '@standing/platform';
import { Unreadable } from './fault';

/** UTF-16 by its mark or its zero bytes, UTF-8 if every byte fits, and otherwise Windows-1252. */
export async function detectEncoding(path: string): Promise<string> {
  const start = await buffer(createReadStream(path, { end: 3 }));
  if (/^(504b0304|d0cf11e0|1f8b)/.test(start.toString('hex'))) {
    throw new Unreadable(null, 'It is a workbook or an archive, not text. Save it as CSV, or unpack it.');
  }
  const utf16 = utf16Of(start);
  if (utf16) return utf16;
  const guess = new EncodingGuess();
  for await (const { number, text } of splitLines(createReadStream(path, 'latin1'))) guess.see(text, number);
  const { verdict } = guess;
  if (typeof verdict === 'string') return verdict;
  throw new Unreadable(
    verdict.line,
    `This line ${verdict.reason}. Save the file as UTF-8, or name its encoding with --encoding.`,
  );
}

export interface Line {
  number: number;
  text: string;
}

const LONGEST_LINE = 1_000_000;

/** Takes the line ends of Unix, Windows and old Macs, also mixed. */
export async function* splitLines(chunks: AsyncIterable<string>): AsyncGenerator<Line> {
  let [number, rest] = [0, ''];
  for await (const chunk of chunks) {
    // A CR at the end waits for the LF that the next chunk may begin with.
    const lines = (rest + chunk).split(/\r*\n|\r(?!\r*$)/);
    rest = lines.pop() ?? '';
    for (const text of lines) yield { number: ++number, text };
    if (rest.length > LONGEST_LINE) {
      throw new Unreadable(number + 1, 'The line is over 1 MB long. Put each account on a line of its own.');
    }
  }
  if (rest) yield { number: number + 1, text: rest.replace(/\r+$/, '') };
}
