import { Injectable } from '@nestjs/common';
import { MIN_RETRY_DELAY } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { Clock, query, sha256 } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import type { Endpoint } from './endpoints';
import type { Attempt } from './post';

/** Standard Webhooks reads these as "overloaded, slow down". */
const OVERLOADED = [429, 502, 504];
const MAX_HOLD = DAY;

export interface Hold {
  /** Null for an endpoint that is gone. */
  until: Date | null;
}

/** The endpoints that have asked us to wait or to stop. A hold is for the URL that asked, so a new URL ends it. */
@Injectable()
export class EndpointHolds {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  async of({ name, url }: Endpoint): Promise<Hold | undefined> {
    const sql =
      'SELECT until FROM endpoint_holds WHERE endpoint = $1 AND url_hash = $2 AND (until IS NULL OR until > $3)';
    return (await query<Hold>(this.dataSource, sql, [name, sha256(url), this.clock.date()]))[0];
  }

  /** Stores the hold that the reply asks for, if it asks for one. */
  async note(
    tx: EntityManager,
    { name, url }: Endpoint,
    { responseStatus, retryAfter }: Attempt,
  ): Promise<Hold | undefined> {
    const wait = retryAfter ?? (OVERLOADED.includes(responseStatus ?? 0) ? MIN_RETRY_DELAY : undefined);
    if (responseStatus !== 410 && wait === undefined) return undefined;
    const until =
      responseStatus === 410 ? null : new Date(this.clock.now() + Math.min(wait as number, MAX_HOLD));
    await tx.query(
      `INSERT INTO endpoint_holds AS hold (endpoint, url_hash, until) VALUES ($1, $2, $3)
       ON CONFLICT (endpoint) DO UPDATE SET url_hash = $2, until = $3
       WHERE hold.url_hash <> $2 OR $3::timestamptz IS NULL OR hold.until < $3`,
      [name, sha256(url), until],
    );
    return { until };
  }

  async lift(tx: EntityManager, names: string[]): Promise<void> {
    await tx.query('DELETE FROM endpoint_holds WHERE endpoint = ANY ($1)', [[...new Set(names)]]);
  }
}
