import { Injectable } from '@nestjs/common';
import { clientAddress, counter, MINUTE, Problem } from '@standing/platform';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Provider } from '../providers/provider';
import { failedWith } from '../providers/provider-error';
import { withPriority } from '../providers/transport/provider-priority';

const FAILURES_ALLOWED = 10;
const FORGIVEN_AFTER = 10 * MINUTE;
/** Checks under way for an address that has yet to send anything authentic. */
const UNPROVEN_AT_ONCE = 50;

const checks = counter(
  'webhook_checks',
  'Deliveries, by the verdict on their signature',
  'provider',
  'result',
);

interface Sender {
  proven: boolean;
  underWay: number;
  failures: number;
  failedAt: number;
}

/**
 * Refuses deliveries that are not authentic. Some providers do the checking themselves, which spends our request
 * budget, so an address that keeps failing gets only what nobody else wants. A check that needs no request is
 * never limited, and neither is an address whose deliveries are authentic.
 */
@Injectable()
export class WebhookAuthenticator {
  private readonly senders = new LRUCache<string, Sender>({ max: 10_000 });

  async check(provider: Provider, body: Buffer, request: FastifyRequest): Promise<void> {
    const count = (result: string): void => checks.inc({ provider: provider.name, result });
    const sender = this.senderOf(`${provider.name} ${clientAddress(request)}`);
    const doubted =
      sender.failures >= FAILURES_ALLOWED || (!sender.proven && sender.underWay >= UNPROVEN_AT_ONCE);
    let authentic: boolean;
    sender.underWay++;
    try {
      authentic = await withPriority(doubted ? 'spare' : 'inbox', () =>
        provider.isAuthentic(body, request.headers),
      );
    } catch (error) {
      const limited = doubted && failedWith(error, 'rate_limited');
      count(limited ? 'limited' : 'unchecked');
      throw limited
        ? Problem.rateLimited(60)
        : new Problem(503, 'provider_unavailable', 'The event could not be checked. Send it again later.');
    } finally {
      sender.underWay--;
    }
    count(authentic ? 'authentic' : 'not_authentic');
    sender.proven ||= authentic;
    if (authentic) return;
    sender.failures++;
    sender.failedAt = performance.now();
    throw new Problem(401, 'not_authentic', 'The signature or the credentials do not fit.');
  }

  private senderOf(key: string): Sender {
    let sender = this.senders.get(key);
    if (!sender) this.senders.set(key, (sender = { proven: false, underWay: 0, failures: 0, failedAt: 0 }));
    if (sender.failures > 0 && performance.now() - sender.failedAt > FORGIVEN_AFTER) sender.failures = 0;
    return sender;
  }
}
