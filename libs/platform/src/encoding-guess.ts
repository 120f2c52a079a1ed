import { isUtf8 } from 'node:buffer';

/** What UTF-8 looks like, byte by byte, and no Western language does: "Ã©", "â€™", or a word in another script. */
const SIGNS_OF_UTF8 =
  /\xc3[\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]|\xef\xbb\xbf|(?:[\xc4-\xef][\x80-\xbf]{1,2}){3}/;
/** A word in a Cyrillic, Greek or Asian code page: no Western word has this many accents in a row. */
const SIGNS_OF_OTHER_SCRIPT = /[\xc0-\xff]{4}|[\x81-\xff]{6}|[\x81\x8d\x8f\x90\x9d]|(?:[\x81-\x90][^ ]){3}/;

/** By the byte-order mark, or else by the zero byte beside the first ASCII character. */
export function utf16Of([first, second]: Buffer): 'utf-16be' | 'utf-16le' | undefined {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return undefined;
}

/** Tells UTF-8 from Windows-1252, and either from a file that both would garble. */
export class EncodingGuess {
  private readonly firstLine: { utf8?: number; notUtf8?: number; otherScript?: number } = {};

  /** `bytes` is the line, read as Latin-1. */
  see(bytes: string, line: number): void {
    if (!/[\x80-\xff]/.test(bytes)) return;
    if (SIGNS_OF_UTF8.test(bytes)) this.firstLine.utf8 ??= line;
    if (isUtf8(Buffer.from(bytes, 'latin1'))) return;
    this.firstLine.notUtf8 ??= line;
    if (SIGNS_OF_OTHER_SCRIPT.test(bytes)) this.firstLine.otherScript ??= line;
  }

  /** The encoding, or the line that fits neither and why. */
  get verdict(): 'utf-8' | 'windows-1252' | { line: number; reason: string } {
    const { utf8, notUtf8, otherScript } = this.firstLine;
    if (!notUtf8) return 'utf-8';
    if (utf8)
      return { line: notUtf8, reason: 'has a byte that is not UTF-8, though other text in the file is' };
    return otherScript ? { line: otherScript, reason: 'is neither UTF-8 nor Windows-1252' } : 'windows-1252';
  }
}
