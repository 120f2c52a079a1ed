import { readFileSync } from 'node:fs';
import { type Document, isNode, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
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
    // A misspelt key also makes the right one missing, and is the better thing to point at.
    const { issues } = result.error;
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? (issues[0] as z.core.$ZodIssue);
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
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new StartupError(`${path}: the file is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  }
}

/** As YAML specifies: by the byte-order mark, or else by the zero byte beside the first ASCII character. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}
