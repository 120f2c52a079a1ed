import { Injectable } from '@nestjs/common';
import { Clock, counter, HOUR, readEnv, SECOND, Settings, wholeNumber } from '@standing/platform';
import { DataSource } from 'typeorm';
import { ProviderBudget } from './provider-budget';
import { currentPriority } from './provider-priority';
import type { ProviderDefinition } from './providers/provider';
import { timedFetch } from './timed-fetch';

const UNLIMITED = 60_000_000;
const LOOPBACK = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/]/;

const requests = counter(
  'provider_requests',
  'Requests to a provider, by the class of its answer',
  'provider',
  'status',
);

/** The `fetch` through which an adapter makes every request. */
@Injectable()
export class ProviderFetch {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  for({ name, requestsPerMinute }: ProviderDefinition): typeof fetch {
    const { env, sandbox } = this.settings;
    const setting = `${name.toUpperCase()}_REQUESTS_PER_MINUTE`;
    const given = readEnv(env, { [setting]: wholeNumber(1, UNLIMITED).optional() })[setting];
    const send = timedFetch(name, env);
    let budget: ProviderBudget | undefined;
    return async (url, init) => {
      const simulated = sandbox && LOOPBACK.test(url as string);
      const perMinute = given ?? (simulated ? UNLIMITED : requestsPerMinute);
      budget ??= new ProviderBudget(name, perMinute / 60, this.dataSource, this.clock);
      const priority = currentPriority();
      await budget.take(priority);
      const response = await send(url, init).catch((error: unknown) => {
        requests.inc({ provider: name, status: 'none' });
        throw error;
      });
      requests.inc({ provider: name, status: classOf(response) });
      const wait = waitAskedBy(response);
      if (wait > 0) await budget.pause(priority, Math.min(wait, HOUR));
      return response;
    };
  }
}

const classOf = ({ status }: Response): string => (status === 429 ? '429' : `${Math.floor(status / 100)}xx`);

/** `Retry-After` holds seconds or a date. A 429 without it still asks for a moment's rest. */
function waitAskedBy({ status, headers }: Response): number {
  if (status !== 429 && status !== 503) return 0;
  const header = headers.get('retry-after') ?? '';
  const wait = /^\d+(\.\d+)?$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now();
  if (!Number.isNaN(wait)) return wait;
  return status === 429 ? SECOND : 0;
}
