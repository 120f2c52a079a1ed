import { Injectable } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest, RouteOptions } from 'fastify';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import { SECOND } from '../clock';
import { queryOne } from '../database/query';
import { sha256 } from '../signer';
import { clientAddress } from './client-address';
import { Problem } from './problem';

declare module 'fastify' {
  interface FastifyContextConfig {
    rateLimit?: { limit: number; window: number };
  }
}

/** Limits a route for each client address, before its body is read. */
export const RateLimit = (limit: number, window: number): MethodDecorator =>
  RouteConfig({ rateLimit: { limit, window } });

/** Fixed windows in real time, shared by every process. */
@Injectable()
export class RateLimits {
  /** Addresses past a limit, until their window ends. A flood then costs the database nothing. */
  private readonly refused = new LRUCache<string, true>({ max: 10_000 });

  constructor(private readonly dataSource: DataSource) {}

  async prune(): Promise<void> {
    await this.dataSource.query('DELETE FROM rate_limits WHERE resets_at < now()');
  }

  /** Counts one use, and refuses with 429 past `limit` in `window` milliseconds. */
  async take(key: string, limit: number, window: number): Promise<void> {
    const { used, left } = await this.count(key, window);
    if (used > limit) throw Problem.rateLimited(Math.ceil(left / SECOND));
  }

  /** The same, for the request's route and address. */
  async takeFor(request: FastifyRequest, limit: number, window: number): Promise<void> {
    const key = `${request.routeOptions.url} ${request.method.replace('HEAD', 'GET')} ${clientAddress(request)}`;
    if (!this.refused.has(key)) {
      const { used, left } = await this.count(key, window);
      if (used <= limit) return;
      this.refused.set(key, true, { ttl: Math.max(1, left) });
    }
    throw Problem.rateLimited(Math.max(1, Math.ceil(this.refused.getRemainingTTL(key) / SECOND)));
  }

  async reset(key: string): Promise<void> {
    await this.dataSource.query('DELETE FROM rate_limits WHERE key = $1', [sha256(key)]);
  }

  /** Holds a route to its `@RateLimit`. */
  watch(route: RouteOptions): void {
    const rule = route.config?.rateLimit;
    if (!rule) return;
    const take = (request: FastifyRequest): Promise<void> => this.takeFor(request, rule.limit, rule.window);
    route.onRequest = [route.onRequest ?? [], take].flat();
  }

  private count(key: string, window: number): Promise<{ used: number; left: number }> {
    return queryOne(
      this.dataSource,
      `INSERT INTO rate_limits AS l VALUES ($1, 1, now() + $2 * interval '1 ms')
       ON CONFLICT (key) DO UPDATE SET
         used = CASE WHEN l.resets_at <= now() THEN 1 ELSE l.used + 1 END,
         resets_at = CASE WHEN l.resets_at <= now() THEN excluded.resets_at ELSE l.resets_at END
       RETURNING used, ceil(extract(epoch FROM resets_at - now()) * 1000)::bigint AS left`,
      [sha256(key), window],
    );
  }
}
