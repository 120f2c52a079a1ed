import type { FastifyInstance } from 'fastify';
import { Problem } from './problem';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route gets its body as the bytes received, whatever their type. */
    rawBody?: boolean;
  }
}

export const BODY_LIMIT = 1024 * 1024;
const BOUNDS = { levels: 32, values: 10_000 };
/** Far beyond any provider's event, since one that we refuse is lost. */
const RAW_BOUNDS = { levels: 256, values: 100_000 };

/** JSON, forms and raw bytes. */
export function parseBodies(fastify: FastifyInstance): void {
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, (request, body: Buffer, done) => {
    try {
      const { rawBody } = request.routeOptions.config;
      if (rawBody) refuseBeyond(RAW_BOUNDS, body);
      done(null, rawBody ? body : parse(request.headers['content-type'] ?? '', body));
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
  if (!isForm) refuseBeyond(BOUNDS, body);
  else if (text.split('&', BOUNDS.values + 1).length > BOUNDS.values) throw tooMany(BOUNDS.values);
  let value: unknown;
  try {
    value = isForm ? Object.fromEntries(new URLSearchParams(text)) : JSON.parse(text);
  } catch {
    throw Problem.invalid('The body', 'is not valid JSON');
  }
  // JSON can hold neither but as an escape.
  if (isForm || text.includes('\\u')) refuseUnstorable(value, []);
  return value;
}

const tooMany = (values: number): Problem =>
  Problem.invalid('The body', `must not hold more than ${values} values`);

/** On the bytes, since anyone can send a body, and such a one is slow to parse. */
function refuseBeyond({ levels, values }: typeof BOUNDS, body: Buffer): void {
  // Most bodies are too short, and open too few brackets, to be beyond either.
  if (body.length <= values && countUpTo(levels, body, '{') + countUpTo(levels, body, '[') < levels) return;
  let depth = 0;
  let seen = 0;
  let inString = false;
  for (let at = 0; at < body.length; at++) {
    const char = String.fromCharCode(body[at] as number);
    if (char === '"') inString = !inString;
    else if (inString) at += char === '\\' ? 1 : 0;
    else if (char === ']' || char === '}') depth--;
    else if (char === ',' || char === '[' || char === '{') {
      if (++seen > values) throw tooMany(values);
      if (char !== ',' && ++depth > levels)
        throw Problem.invalid('The body', `must not nest more than ${levels} levels deep`);
    }
  }
}

function countUpTo(limit: number, body: Buffer, char: string): number {
  const byte = char.charCodeAt(0);
  let count = 0;
  for (let at = body.indexOf(byte); at >= 0 && count < limit; at = body.indexOf(byte, at + 1)) count++;
  return count;
}

function refuseUnstorable(value: unknown, path: string[]): void {
  if (typeof value === 'string' && /[\0\p{Cs}]/u.test(value)) {
    throw Problem.invalid(path.join('.') || 'The body', 'must not hold a NUL or half of a surrogate pair');
  }
  if (typeof value !== 'object' || value === null) return;
  for (const [key, child] of Object.entries(value)) refuseUnstorable(child, [...path, key]);
}
