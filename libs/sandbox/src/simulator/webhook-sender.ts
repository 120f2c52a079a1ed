import { Injectable } from '@nestjs/common';
import { Every, type Job, type JobRequest, Jobs, OnJob } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { Clock, type List, listOf, query, queryOne, SECOND, Settings, sha256 } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { DIALECTS } from '../dialects/dialects';
import { type ProviderName, PROVIDERS } from '../model/objects';
import { Credentials } from './credentials';
import { DELIVER } from './simulator.processor';
import { readState, type SimulatorSettings } from './simulator-settings';
import type { SimulatorStore } from './simulator-store';

const BATCH = 200;

export interface Webhook {
  number: number;
  provider: ProviderName;
  id: string;
  type: string;
  subscriptionId: string | null;
  body: string;
  status: 'waiting' | 'delivered' | 'dropped' | 'failed';
  attempts: number;
}

/** The providers' outboxes. One job for each provider sends in order, unless the settings ask for mischief. */
@Injectable()
export class WebhookSender {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    private readonly credentials: Credentials,
  ) {}

  @Every('sandbox.prune-webhooks', DAY)
  async prune(): Promise<void> {
    await this.dataSource.query(
      `DELETE FROM sandbox_webhooks
       WHERE status <> 'waiting' AND number < (SELECT max(number) - 10000 FROM sandbox_webhooks)`,
    );
  }

  async queue(
    tx: EntityManager,
    { provider, events, settings, moment }: SimulatorStore,
  ): Promise<JobRequest[]> {
    if (events.length === 0) return [];
    const dropped = settings.webhooks === 'drop';
    await tx.query(
      `INSERT INTO sandbox_webhooks (provider, id, type, subscription_id, body, status, due_at)
       SELECT $1, id, type, "subscriptionId", body, $3, $4
       FROM json_to_recordset($2) AS event (id text, type text, "subscriptionId" text, body text)`,
      [provider, JSON.stringify(events), dropped ? 'dropped' : 'waiting', new Date(moment.now)],
    );
    return dropped ? [] : [DELIVER.request(provider)];
  }

  /** Settings that are left out stay as they are. */
  configure(changes: Partial<SimulatorSettings>): Promise<SimulatorSettings> {
    return this.dataSource.transaction(async (tx) => {
      await tx.query('UPDATE sandbox_state SET settings = settings || $1', [JSON.stringify(changes)]);
      const { settings } = await readState(tx);
      if (settings.webhooks === 'drop') {
        await tx.query(`UPDATE sandbox_webhooks SET status = 'dropped' WHERE status = 'waiting'`);
      }
      await this.jobs.schedule(tx, ...PROVIDERS.map((key) => DELIVER.request(key)));
      return settings;
    });
  }

  /** Newest first. */
  async list(page: { subscriptionId?: string; limit: number; offset: number }): Promise<List<Webhook>> {
    const matching = 'FROM sandbox_webhooks WHERE $1::text IS NULL OR subscription_id = $1';
    const { total } = await queryOne<{ total: number }>(
      this.dataSource,
      `SELECT count(*) AS total ${matching}`,
      [page.subscriptionId],
    );
    const sql = `SELECT * ${matching} ORDER BY number DESC LIMIT $2 OFFSET $3`;
    return listOf(
      await query<Webhook>(this.dataSource, sql, [page.subscriptionId, page.limit, page.offset]),
      total,
    );
  }

  /** The headers with which the provider would send these bytes now. */
  headers(provider: ProviderName, body: string): Record<string, string> {
    const signature = DIALECTS[provider].webhooks.sign(body, this.credentials.of(provider));
    return { 'content-type': 'application/json', ...signature };
  }

  @OnJob(DELIVER)
  async deliver({ key }: Job): Promise<number | undefined> {
    const provider = key as ProviderName;
    const { settings } = await readState(this.dataSource);
    if (settings.webhooks === 'hold') return undefined;
    const waiting = `FROM sandbox_webhooks WHERE provider = $1 AND status = 'waiting'`;
    const due = await query<Webhook>(
      this.dataSource,
      `SELECT * ${waiting} AND due_at <= $2 ORDER BY number LIMIT ${BATCH}`,
      [provider, this.clock.date()],
    );
    const accepted = new Set<Webhook>();
    for (const webhook of arrange(due, settings)) if (await this.send(webhook)) accepted.add(webhook);
    for (const webhook of due) {
      const gap = DIALECTS[provider].webhooks.retryGaps[webhook.attempts];
      const status = accepted.has(webhook) ? 'delivered' : gap ? 'waiting' : 'failed';
      await this.dataSource.query(
        'UPDATE sandbox_webhooks SET status = $2, due_at = $3, attempts = attempts + 1 WHERE number = $1',
        [webhook.number, status, new Date(this.clock.now() + (gap ?? 0))],
      );
    }
    const sql = `SELECT min(due_at) AS next ${waiting}`;
    return (await queryOne<{ next: Date | null }>(this.dataSource, sql, [provider])).next?.getTime();
  }

  private async send({ provider, body }: Webhook): Promise<boolean> {
    try {
      const response = await fetch(`${this.settings.localUrl}/webhooks/${provider}`, {
        method: 'POST',
        headers: this.headers(provider, body),
        body,
        signal: AbortSignal.timeout(20 * SECOND),
      });
      await response.arrayBuffer();
      return response.ok;
    } catch {
      return false;
    }
  }
}

function arrange(webhooks: Webhook[], { repeat, shuffleSeed }: SimulatorSettings): Webhook[] {
  const copies = Array.from({ length: repeat }, () => webhooks).flat();
  if (shuffleSeed === null) return copies;
  return copies
    .map((webhook, place) => ({ webhook, lot: sha256(`${shuffleSeed}:${place}`) }))
    .sort((a, b) => a.lot.compare(b.lot))
    .map(({ webhook }) => webhook);
}
