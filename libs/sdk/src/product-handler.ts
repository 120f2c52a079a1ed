import { createHmac, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { ProductAccount } from './product-port';

const TOLERANCE_SECONDS = 300;
const BODY_LIMIT = 65_536;

/** Each call is repeated until it succeeds, so each must be safe to repeat. */
export interface ProductHandlerOptions {
  /** Default: the environment's `STANDING_PRODUCT_SECRET`. Of several, comma-separated, any may have signed. */
  secret?: string;
  provision(account: ProductAccount): unknown;
  /** Everything that the product holds about the account, as JSON. */
  export(accountId: string): unknown;
  erase(accountId: string): unknown;
  /** Hears what one of the three threw. Default: the console. */
  onError?: (error: unknown) => void;
}

/** Node's own, as in Express, or Fastify's wrapper of it. */
type Either<Raw> = Raw | { raw: Raw };
type Request = Either<IncomingMessage> & { body?: unknown };
type Answer = [status: number, body?: string];

const unwrap = <Raw extends object>(either: Either<Raw>): Raw => ('raw' in either ? either.raw : either);
const problem = (status: number, code: string): Answer => [status, JSON.stringify({ status, code })];

/** Answers Standing's signed calls. It is a route handler for Express, Fastify, Nest and `node:http`. */
export function productHandler(
  options: ProductHandlerOptions,
): (request: Request, response: Either<ServerResponse>) => Promise<void> {
  const { secret = process.env.STANDING_PRODUCT_SECRET ?? '', onError = console.error } = options;
  const keys = secret.split(',').map((one) => Buffer.from(one.trim().replace(/^whsec_/, ''), 'base64'));
  if (keys.some((key) => key.length < 24)) {
    throw new TypeError('Set `secret` or STANDING_PRODUCT_SECRET to the whsec_ secret that Standing has.');
  }

  async function answer(request: Request): Promise<Answer> {
    const body = await bodyOf(request);
    if (!body) return problem(413, 'body_too_large');
    if (!isSigned(keys, unwrap(request).headers, body)) return problem(401, 'invalid_signature');
    const { type, data } = JSON.parse(body.toString()) as { type: string; data: ProductAccount };
    if (type === 'export') return [200, JSON.stringify((await options.export(data.id)) ?? null)];
    if (type === 'provision') await options.provision(data);
    else if (type === 'erase') await options.erase(data.id);
    else return problem(400, 'unknown_call');
    return [204];
  }

  return async (request, response) => {
    const [status, body] = await answer(request).catch((error: unknown) => {
      onError(error);
      return problem(500, 'product_failed');
    });
    const type = status < 300 ? 'application/json' : 'application/problem+json';
    unwrap(response)
      .writeHead(status, body ? { 'content-type': type } : {})
      .end(body);
  };
}

/** Null past the limit. Standing sends compact JSON of strings, so a parsed body gives the signed bytes again. */
async function bodyOf(request: Request): Promise<Buffer | null> {
  const { body } = request;
  const stream = unwrap(request);
  if (Buffer.isBuffer(body)) return body;
  if (stream.readableEnded)
    return Buffer.from(typeof body === 'string' ? body : JSON.stringify(body ?? null));
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= BODY_LIMIT) chunks.push(chunk);
  }
  return size > BODY_LIMIT ? null : Buffer.concat(chunks);
}

/** As Standard Webhooks specifies. */
function isSigned(keys: Buffer[], headers: IncomingHttpHeaders, body: Buffer): boolean {
  const [id, timestamp, signatures] = ['id', 'timestamp', 'signature'].map((name) =>
    String(headers[`webhook-${name}`]),
  );
  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS)) return false;
  const given = String(signatures)
    .split(' ')
    .map((signature) => Buffer.from(signature));
  return keys.some((key) => {
    const digest = createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64');
    const expected = Buffer.from(`v1,${digest}`);
    return given.some((one) => one.length === expected.length && timingSafeEqual(one, expected));
  });
}
