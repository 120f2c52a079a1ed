import type { FastifyInstance } from 'fastify';
import { Problem } from './problem';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route gets its body as the bytes received, whatever their type. */
    rawBody?: boolean;
  }
}

export const BODY_LIMIT = 1024 * 1024;
const MAX_DEPTH = 32;

/** JSON, forms and raw bytes. */
export function parseBodies(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, (request, body: Buffer, done) => {
    if (request.routeOptions.config.rawBody) return done(null, body);
    try {
      done(null, parse(request.headers['content-type'] ?? '', body));
    } catch (error) {
      done(error as Error);
    }
  });
}

function parse(type: string, body: Buffer): unknown {
  if (body.length === 0) return undefined;
  const text = body.toString().replace(/^\uFEFF/, '');
  const isForm = /^application\/x-www-form-urlencoded/i.test(type);
  if (!isForm && !/^application\/(\S+\+)?json/i.test(type)) {
    throw new Problem(415, 'unsupported_media_type', 'Send the body as application/json.');
  }
  let value: unknown;
  try {
    value = isForm ? Object.fromEntries(new URLSearchParams(text)) : JSON.parse(text);
  } catch {
    throw Problem.invalid('The body', 'is not valid JSON');
  }
  inspect(value, []);
  return value;
}

/** Refuses what PostgreSQL cannot store, and nesting that would exhaust the stack of whatever walks it. */
function inspect(value: unknown, path: string[]): void {
  if (typeof value === 'string' && (value.includes('\0') || /\p{Cs}/u.test(value))) {
    throw Problem.invalid(path.join('.') || 'The body', 'must not hold a NUL or half of a surrogate pair');
  }
  if (typeof value !== 'object' || value === null) return;
  if (path.length >= MAX_DEPTH)
    throw Problem.invalid('The body', `must not nest more than ${MAX_DEPTH} levels deep`);
  for (const [key, child] of Object.entries(value)) inspect(child, [...path, key]);
}
