import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { DataSource } from 'typeorm';
import { HOUR } from '../clock';
import { query } from '../database/query';
import { Jobs } from '../jobs/jobs';
import { sha256, Signer } from '../signer';
import { Problem } from './problem';

interface Stored {
  status: number;
  type: string | undefined;
  body: string;
}

const PATIENCE = 10_000;

/** A POST that repeats a successful one's `Idempotency-Key` within 24 hours gets the same reply and changes nothing. */
@Injectable()
export class Idempotency implements OnModuleInit {
  private readonly begun = new WeakMap<FastifyRequest, Buffer>();

  constructor(
    private readonly dataSource: DataSource,
    private readonly signer: Signer,
    private readonly jobs: Jobs,
  ) {}

  onModuleInit(): void {
    this.jobs.every('idempotency.prune', HOUR, () =>
      this.dataSource.query(`DELETE FROM idempotency_keys WHERE started_at < now() - interval '24 hours'`),
    );
  }

  /** Runs once the caller is known. True when it has answered the request. */
  async replay(request: FastifyRequest, reply: FastifyReply, header: string): Promise<boolean> {
    if (header.length > 255) throw Problem.invalid('Idempotency-Key', 'must be at most 255 characters');
    const { caller } = request;
    const scope = caller ?? { credentials: request.headers.cookie, ip: request.ip };
    const key = sha256(JSON.stringify([scope, header]));
    const fingerprint = sha256(JSON.stringify([request.url, request.body]));

    for (const deadline = performance.now() + PATIENCE; performance.now() < deadline; await delay(50)) {
      // A request that has not ended in a minute died with its process.
      const [won] = await query(
        this.dataSource,
        `INSERT INTO idempotency_keys AS k (key, request) VALUES ($1, $2)
         ON CONFLICT (key) DO UPDATE SET request = $2, started_at = now()
         WHERE k.response IS NULL AND k.started_at < now() - interval '1 minute' RETURNING 1`,
        [key, fingerprint],
      );
      if (won) return !this.begun.set(request, key);
      const [first] = await query<{ request: Buffer; response: Buffer | null }>(
        this.dataSource,
        'SELECT request, response FROM idempotency_keys WHERE key = $1',
        [key],
      );
      if (first && !first.request.equals(fingerprint)) {
        throw new Problem(
          422,
          'idempotency_key_reused',
          'This Idempotency-Key was used for a different request.',
        );
      }
      if (first?.response) return this.send(reply, first.response);
    }
    throw new Problem(409, 'request_in_progress', 'A request with this Idempotency-Key is still running.', {
      retryAfter: 1,
    });
  }

  /** Makes a route keep its replies. They are sealed, since they hold tokens and personal data. */
  watch(route: RouteOptions): void {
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

  private send(reply: FastifyReply, sealed: Buffer): true {
    const text = this.signer.unseal('idempotency', sealed);
    if (text === null)
      throw new Problem(409, 'reply_lost', 'This request succeeded before; its reply is no longer readable.');
    const { status, type = 'text/plain', body } = JSON.parse(text) as Stored;
    reply.status(status).type(type).header('Idempotent-Replayed', 'true').send(body);
    return true;
  }
}
