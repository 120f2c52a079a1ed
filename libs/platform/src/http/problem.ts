import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException, Logger } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { isBadValue, isDatabaseDown } from '../database/errors';
import { messageOf } from '../logger';
import { refusals } from '../metrics/counter';

/** A refusal with a stable code, sent as RFC 9457 `application/problem+json`. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
    /** Further members of the body. `retryAfter`, in seconds, also becomes the header. */
    readonly extra: Record<string, unknown> = {},
  ) {
    super(detail);
  }

  /** `message` follows the field's name: "must be a number". */
  static invalid(field: string, message: string): Problem {
    return new Problem(400, 'invalid_request', `${field} ${message}.`, { field });
  }

  static notFound(what: string): Problem {
    return new Problem(404, `${what}_not_found`, `There is no such ${what.replaceAll('_', ' ')}.`);
  }

  static rateLimited(retryAfter: number): Problem {
    return new Problem(429, 'rate_limited', `Too many attempts. Try again in ${retryAfter} seconds.`, {
      retryAfter,
    });
  }

  static databaseDown(): Problem {
    return new Problem(503, 'database_unavailable', 'The database cannot be reached. Try again shortly.', {
      retryAfter: 5,
    });
  }

  toJSON(): object {
    const { status, code, message, extra } = this;
    return { type: 'about:blank', title: STATUS_CODES[status], status, code, detail: message, ...extra };
  }
}

const CODES: Record<number, string> = {
  401: 'unauthorized',
  403: 'forbidden',
  404: 'not_found',
  413: 'body_too_large',
  415: 'unsupported_media_type',
};

const logger = new Logger('Http');

function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (isDatabaseDown(error)) {
    logger.warn({ msg: 'A request failed in the database', err: error });
    return Problem.databaseDown();
  }
  if (isBadValue(error)) return Problem.invalid('The request', 'holds a value that is out of range');
  const thrown = error instanceof HttpException ? error : undefined;
  const body = thrown?.getResponse();
  if (thrown && typeof body === 'object' && 'code' in body) {
    const { code, detail = thrown.message, ...extra } = body as { code: unknown; detail?: string };
    const status = thrown.getStatus();
    return new Problem(status, String(code), detail, { ...extra, status });
  }
  const status = thrown?.getStatus() ?? (error as { statusCode?: number } | null)?.statusCode;
  if (status && status < 500)
    return new Problem(status, CODES[status] ?? 'invalid_request', messageOf(error));
  logger.error({ msg: 'A request failed', err: error });
  return new Problem(thrown?.getStatus() ?? 500, 'internal_error', 'Something went wrong on our side.');
}

export function sendProblem(reply: FastifyReply, error: unknown): void {
  const problem = toProblem(error);
  refusals.inc({ code: problem.code });
  if (reply.raw.headersSent) return void reply.raw.destroy();
  if (problem.status === 401) reply.header('WWW-Authenticate', 'Bearer');
  if (problem.extra.retryAfter) reply.header('Retry-After', problem.extra.retryAfter);
  const body = { ...problem.toJSON(), requestId: reply.request.id };
  reply.status(problem.status).type('application/problem+json').send(JSON.stringify(body));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}
