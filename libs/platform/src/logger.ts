import type { LoggerService } from '@nestjs/common';
import { destination, type Level, type Logger, pino, stdTimeFunctions } from 'pino';
import { StartupError } from './config/startup-error';

/** A database error carries its query's parameters, so only these fields of an error are logged. */
const describeError = ({ name, message, stack }: Error): object => ({ type: name, message, stack });

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message || ((error as { code?: string }).code ?? error.name) : String(error);

/** One JSON object a line, on standard error. Use it through Nest's `Logger`, with a text, an error or fields. */
export class JsonLogger implements LoggerService {
  private readonly pino: Logger;

  constructor(level: Level | 'silent') {
    this.pino = pino(
      {
        level,
        timestamp: stdTimeFunctions.isoTime,
        formatters: { level: (label) => ({ level: label }) },
        serializers: { err: describeError },
      },
      destination({ dest: 2, sync: true }),
    );
  }

  readonly debug = this.writer('debug');
  readonly log = this.writer('info');
  readonly warn = this.writer('warn');
  readonly error = this.writer('error');

  private writer(level: Level): (entry: unknown, ...rest: unknown[]) => void {
    return (entry, ...rest) => {
      const context = rest.at(-1);
      // The command prints this one itself, as plain text.
      if (entry instanceof StartupError) return;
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
