import type { LoggerService } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { destination, type Level, type Logger, pino, stdTimeFunctions } from 'pino';
import { StartupError } from './config/startup-error';
import { currentRequestId } from './request-id';

/** A database error carries its query's parameters, so only these fields of an error are logged. */
const describeError = ({ name, message, stack }: Error): object => ({ type: name, message, stack });

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message || ((error as { code?: string }).code ?? error.name) : String(error);

/** One JSON object a line, on standard error. Use it through Nest's `Logger`, with a text, an error or fields. */
export class JsonLogger implements LoggerService {
  private readonly pino: Logger;
  private readonly warned = new LRUCache<string, true>({ max: 1000, ttl: 60_000 });

  constructor(level: Level | 'silent') {
    this.pino = pino(
      {
        level,
        timestamp: stdTimeFunctions.isoTime,
        formatters: { level: (label) => ({ level: label }) },
        mixin: () => ({ requestId: currentRequestId() }),
        serializers: { err: describeError },
      },
      destination({ dest: 2, sync: true }),
    );
  }

  readonly debug = this.writer('debug');
  readonly log = this.writer('info');
  readonly warn = this.writer('warn');
  readonly error = this.writer('error');

  /** An outage fails every retry in the same way, and a line a minute tells as much. */
  private isRepeat(entry: unknown): boolean {
    const { msg, kind, err } = Object(entry) as Record<string, unknown>;
    if (!err) return false;
    const key = JSON.stringify([msg, kind, messageOf(err)]);
    if (this.warned.has(key)) return true;
    this.warned.set(key, true);
    return false;
  }

  private writer(level: Level): (entry: unknown, ...rest: unknown[]) => void {
    return (entry, ...rest) => {
      const context = rest.at(-1);
      // The command prints this one itself, as plain text.
      if (entry instanceof StartupError) return;
      if (level === 'warn' && this.isRepeat(entry)) return;
      const line = level === 'info' && NEST_CONTEXTS.has(context) ? 'debug' : level;
      if (entry instanceof Error) this.pino[line]({ context, err: entry }, entry.message);
      else this.pino[line]({ context, ...(typeof entry === 'object' ? entry : { msg: entry }) });
    };
  }
}

const NEST_CONTEXTS = new Set<unknown>([
  'NestFactory',
  'InstanceLoader',
  'RoutesResolver',
  'RouterExplorer',
  'NestApplication',
]);
