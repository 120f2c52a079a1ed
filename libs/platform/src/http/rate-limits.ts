import {
  type CanActivate,
  type ExecutionContext,
  Injectable,
  mixin,
  type OnModuleInit,
  UseGuards,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { HOUR } from '../clock';
import { queryOne } from '../database/query';
import { Jobs } from '../jobs/jobs';
import { sha256 } from '../signer';
import { Problem } from './problem';

/** Fixed windows in real time, shared by every process. */
@Injectable()
export class RateLimits implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: Jobs,
  ) {}

  onModuleInit(): void {
    this.jobs.every('rate-limits.prune', HOUR, () =>
      this.dataSource.query('DELETE FROM rate_limits WHERE resets_at < now()'),
    );
  }

  /** Counts one use, and refuses with 429 past `limit` in `window` milliseconds. */
  async take(key: string, limit: number, window: number): Promise<void> {
    const { used, retryAfter } = await queryOne<{ used: number; retryAfter: number }>(
      this.dataSource,
      `INSERT INTO rate_limits AS l VALUES ($1, 1, now() + $2 * interval '1 ms')
       ON CONFLICT (key) DO UPDATE SET
         used = CASE WHEN l.resets_at <= now() THEN 1 ELSE l.used + 1 END,
         resets_at = CASE WHEN l.resets_at <= now() THEN excluded.resets_at ELSE l.resets_at END
       RETURNING used, ceil(extract(epoch FROM resets_at - now()))::int AS retry_after`,
      [sha256(key), window],
    );
    if (used > limit) {
      throw new Problem(429, 'rate_limited', `Too many attempts. Try again in ${retryAfter} seconds.`, {
        retryAfter,
      });
    }
  }

  async reset(key: string): Promise<void> {
    await this.dataSource.query('DELETE FROM rate_limits WHERE key = $1', [sha256(key)]);
  }
}

/** Limits a route for each client address. */
export function RateLimit(limit: number, window: number): MethodDecorator & ClassDecorator {
  class RateLimitGuard implements CanActivate {
    constructor(private readonly limits: RateLimits) {}

    async canActivate(context: ExecutionContext): Promise<boolean> {
      const { method, routeOptions, ip } = context.switchToHttp().getRequest<FastifyRequest>();
      await this.limits.take(`${method} ${routeOptions.url} ${ip}`, limit, window);
      return true;
    }
  }
  Reflect.defineMetadata('design:paramtypes', [RateLimits], RateLimitGuard);
  return UseGuards(mixin(RateLimitGuard));
}
