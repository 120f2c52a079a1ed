import { setTimeout as delay } from 'node:timers/promises';
import {
  type ArgumentsHost,
  type CanActivate,
  Catch,
  type ExceptionFilter,
  type ExecutionContext,
  Injectable,
} from '@nestjs/common';
import type { FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { DataSource } from 'typeorm';
import { MINUTE } from '../clock';
import { query } from '../database/query';
import { sha256, Signer } from '../signer';
import { Problem } from './problem';
import { RateLimits } from './rate-limits';

interface Stored {
  status: number;
  type: string | undefined;
  body: string;
}

const TIMEOUT_MS = 10_000;

/** Thrown, since that is the only way for a guard to answer in the handler's place. */
class Replay extends Error {
  constructor(readonly stored: Stored) {
    super('Replayed');
  }
}

@Catch(Replay)
export class ReplayFilter implements ExceptionFilter {
  catch({ stored: { status, type = 'text/plain', body } }: Replay, host: ArgumentsHost): void {
    host
      .switchToHttp()
      .getResponse<FastifyReply>()
      .status(status)
      .type(type)
      .header('Idempotent-Replayed', 'true')
      .send(body);
  }
}

/** A POST that repeats a successful one's `Idempotency-Key` within 24 hours gets the same reply and changes nothing. */
@Injectable()
export class Idempotency implements CanActivate {
  private readonly begun = new WeakMap<FastifyRequest, Buffer>();

  constructor(
    private readonly dataSource: DataSource,
    private readonly signer: Signer,
    private readonly limits: RateLimits,
  ) {}

  async prune(): Promise<void> {
    await this.dataSource.query(
      `DELETE FROM idempotency_keys WHERE started_at < now() - interval '24 hours'`,
    );
  }

  /** Runs once the caller is known. */
  canActivate(context: ExecutionContext): true | Promise<true> {
    const request = context.getArgByIndex<FastifyRequest>(0);
    const header = request.headers['idempotency-key'];
    if (request.method !== 'POST' || !header || request.routeOptions.config.rawBody) return true;
    return this.begin(request, String(header));
  }

  private async begin(request: FastifyRequest, header: string): Promise<true> {
    if (header.length > 255) throw Problem.invalid('Idempotency-Key', 'must be at most 255 characters');
    const { caller, headers, ip } = request;
    // Anyone can make us write a row here, also on a route that needs no limit of its own.
    if (!caller && !request.routeOptions.config.rateLimit) await this.limits.takeFor(request, 60, MINUTE);
    const scope = caller ?? [headers.authorization, headers.cookie, ip];
    const key = sha256(JSON.stringify([scope, header]));
    const content = JSON.stringify([request.url, request.body]);
    // Keyed, since a body can hold a password.
    const fingerprint = Buffer.from(this.signer.sign('idempotency-request', content));

    for (const deadline = performance.now() + TIMEOUT_MS; performance.now() < deadline; await delay(50)) {
      // A request that has not ended in a minute died with its process.
      const [won] = await query(
        this.dataSource,
        `INSERT INTO idempotency_keys AS k (key, request) VALUES ($1, $2)
         ON CONFLICT (key) DO UPDATE SET request = $2, started_at = now()
         WHERE k.response IS NULL AND k.started_at < now() - interval '1 minute' RETURNING 1`,
        [key, fingerprint],
      );
      if (won) {
        this.begun.set(request, key);
        return true;
      }
      const [first] = await query<{ request: Buffer; response: Buffer | null }>(
        this.dataSource,
        'SELECT request, response FROM idempotency_keys WHERE key = $1',
        [key],
      );
      if (first && !this.isSame(first.request, content)) {
        throw new Problem(
          422,
          'idempotency_key_reused',
          'This Idempotency-Key was used for a different request.',
        );
      }
      if (first?.response) throw this.replay(first.response);
    }
    throw new Problem(409, 'request_in_progress', 'A request with this Idempotency-Key is still running.', {
      retryAfter: 1,
    });
  }

  /** Makes a route keep its replies. They are sealed, since they hold tokens and personal data. */
  watch(route: RouteOptions): void {
    if (route.method !== 'POST' || route.config?.rawBody) return;
    route.onSend = [route.onSend ?? []].flat().concat((request, reply, payload, done) => {
      const key = this.begun.get(request);
      if (!key) return done(null, payload);
      this.begun.delete(request);
      const type = reply.getHeader('content-type') as string | undefined;
      const stored: Stored = {
        status: reply.statusCode,
        type,
        body: typeof payload === 'string' ? payload : '',
      };
      const write =
        reply.statusCode < 300
          ? this.dataSource.query('UPDATE idempotency_keys SET response = $2 WHERE key = $1', [
              key,
              this.signer.seal('idempotency', JSON.stringify(stored)),
            ])
          : this.dataSource.query('DELETE FROM idempotency_keys WHERE key = $1', [key]);
      // The work is done either way, so the caller gets its reply.
      void Promise.allSettled([write]).then(() => done(null, payload));
    });
  }

  /** Version 1 stored a plain hash, which is good for a day after an upgrade. */
  private isSame(fingerprint: Buffer, content: string): boolean {
    return (
      this.signer.verify('idempotency-request', content, fingerprint.toString()) ||
      fingerprint.equals(sha256(content))
    );
  }

  private replay(sealed: Buffer): Error {
    const text = this.signer.unseal('idempotency', sealed);
    return text === null
      ? new Problem(409, 'reply_lost', 'This request succeeded before; its reply is no longer readable.')
      : new Replay(JSON.parse(text) as Stored);
  }
}
