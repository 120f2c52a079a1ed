import { readFileSync } from 'node:fs';
import { decode } from 'iconv-lite';
import { type Document, isNode, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { EncodingGuess, utf16Of } from '../encoding-guess';
import { messageOf } from '../logger';
import { pathOf } from './explain-issue';
import { StartupError } from './startup-error';

/** A parsed YAML file that can name the line of whatever is wrong in it. */
export class ConfigFile {
  private readonly lines = new LineCounter();
  private readonly document: Document;
  private readonly content: unknown;

  constructor(
    readonly path: string,
    text: string = readText(path),
  ) {
    this.document = parseDocument(text, { lineCounter: this.lines, prettyErrors: false, logLevel: 'silent' });
    const [error] = this.document.errors;
    if (error) {
      const { line } = this.lines.linePos(error.pos[0]);
      throw new StartupError(`${path}, line ${line}: this is not valid YAML. ${error.message}.`);
    }
    try {
      this.content = this.document.toJS() ?? {};
    } catch (failure) {
      throw new StartupError(`${path}: this is not valid YAML. ${messageOf(failure)}.`);
    }
  }

  parse<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const result = schema.safeParse(this.content);
    if (result.success) return result.data;
    const { issues } = result.error;
    if (issues.filter((issue) => respell(this.content, issue)).length > 0) return this.parse(schema);
    // A misspelt key also makes the right one missing, and is the better thing to point at.
    const [first] = issues as [z.core.$ZodIssue];
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? first;
    throw this.error(pathOf(issue), issue.message);
  }

  error(path: PropertyKey[], message: string): StartupError {
    const nearest = path
      .map((_, cut) => this.document.getIn(path.slice(0, path.length - cut), true))
      .find(isNode);
    const line = nearest?.range ? `, line ${this.lines.linePos(nearest.range[0]).line}` : '';
    return new StartupError(`${this.path}${line}: ${z.core.toDotPath(path) || 'the file'} ${message}.`);
  }
}

function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new StartupError(
      `${path}: the config file cannot be read (${messageOf(error)}). Create it, or point STANDING_CONFIG at yours.`,
    );
  }
  // What copying from a web page, a README or a Mac leaves behind. Lines keep their numbers.
  return decode(bytes, utf16Of(bytes) ?? eightBitEncodingOf(path, bytes))
    .normalize('NFC')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(/^```\w* *$/gm, '');
}

function eightBitEncodingOf(path: string, bytes: Buffer): string {
  const guess = new EncodingGuess();
  for (const [index, line] of bytes
    .toString('latin1')
    .split(/\r\n?|\n/)
    .entries())
    guess.see(line, index + 1);
  const { verdict } = guess;
  if (typeof verdict === 'string') return verdict;
  throw new StartupError(
    `${path}, line ${verdict.line}: this line ${verdict.reason}. Save the file as UTF-8.`,
  );
}

/** Mends a refused text that has only one meaning where it stands: yes for true, "10" for 10, Strict for strict. */
function respell(content: unknown, issue: z.core.$ZodIssue): boolean {
  type Node = Record<PropertyKey, unknown> | undefined;
  const parent = issue.path.slice(0, -1).reduce<Node>((node, key) => node?.[key] as Node, content as Node);
  const key = issue.path.at(-1) ?? '';
  const text = parent?.[key];
  if (!parent || typeof text !== 'string') return false;
  const word = text.trim().toLowerCase();
  const expected = issue.code === 'invalid_type' ? issue.expected : null;
  if (issue.code === 'invalid_value') parent[key] = issue.values.find((value) => value === word) ?? text;
  else if (expected === 'boolean') parent[key] = z.stringbool().safeParse(word).data ?? text;
  else if (expected === 'number' && /^\d+$/.test(word)) parent[key] = Number(word);
  return parent[key] !== text;
}
