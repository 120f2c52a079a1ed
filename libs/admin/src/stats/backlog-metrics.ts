import { Injectable } from '@nestjs/common';
import { ProviderRegistry } from '@standing/billing';
import { FailingJobs, nextOfEachKind, QueueConnection } from '@standing/jobs';
import { Clock, isDatabaseDown, query, SECOND } from '@standing/platform';
import { Gauge, Registry } from 'prom-client';
import { DataSource } from 'typeorm';

/** No count reads more rows than this, so a scrape costs the same at any size. */
const CAP = 10_000;

interface Backlog {
  provider?: string;
  status: string;
  count: number;
  oldest: Date;
}

/** The oldest pending and failed rows of a table, through its index on (status, number). */
const backlogOf = (table: string, since: string, by = 'status'): string => {
  const oldest = (status: string): string =>
    `(SELECT ${by}, ${since} FROM ${table} WHERE status = '${status}' ORDER BY number LIMIT ${CAP})`;
  return `SELECT ${by}, count(*), min(${since}) AS oldest
    FROM (${oldest('pending')} UNION ALL ${oldest('failed')}) AS backlog GROUP BY ${by}`;
};

const OPEN_ALERTS = `SELECT kind, count(*) FROM (SELECT kind FROM alerts WHERE resolved_at IS NULL LIMIT ${CAP}) AS open
  GROUP BY kind`;

/** Work that waits, read from the database at each scrape. Every process reports the same. */
@Injectable()
export class BacklogMetrics {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly providers: ProviderRegistry,
    private readonly failingJobs: FailingJobs,
    private readonly queue: QueueConnection,
  ) {}

  async read(): Promise<Registry> {
    const registry = new Registry();
    const up = gauge(registry, 'database_up', 'Whether this process reaches the database');
    gauge(registry, 'queue_up', 'Whether this process reaches BullMQ').set(Number(this.queue.reachable));
    try {
      await this.inbox(registry);
      await this.outbox(registry, 'mail', backlogOf('mails', 'created_at'));
      await this.outbox(registry, 'delivery', backlogOf('deliveries', 'queued_at'));
      await this.jobs(registry);
      await this.alerts(registry);
      up.set(1);
    } catch (error) {
      if (!isDatabaseDown(error)) throw error;
    }
    return registry;
  }

  private async inbox(registry: Registry): Promise<void> {
    const rows = await query<Backlog>(
      this.dataSource,
      backlogOf('webhook_events', 'received_at', 'provider, status'),
    );
    const report = this.gauges(registry, 'webhook', 'provider');
    for (const { name } of this.providers.all) {
      report(
        rows.filter(({ provider }) => provider === name),
        { provider: name },
      );
    }
  }

  private async outbox(registry: Registry, name: string, sql: string): Promise<void> {
    const rows = await query<Backlog>(this.dataSource, sql);
    this.gauges(registry, name)(rows, {});
  }

  private async jobs(registry: Registry): Promise<void> {
    const now = this.clock.now();
    const rows = await nextOfEachKind(this.dataSource);
    const overdue = gauge(
      registry,
      'job_overdue_seconds',
      'How long the most overdue job has waited',
      'kind',
    );
    for (const { kind, runAt } of rows) overdue.set({ kind }, Math.max(0, now - runAt.getTime()) / SECOND);
    const failing = gauge(registry, 'jobs_failing', 'Jobs that keep failing, or have no handler', 'kind');
    for (const { kind, count } of await this.failingJobs.list()) failing.set({ kind }, count);
  }

  private async alerts(registry: Registry): Promise<void> {
    const rows = await query<{ kind: string; count: number }>(this.dataSource, OPEN_ALERTS);
    const open = gauge(registry, 'alerts_open', 'Alerts that nobody has resolved', 'kind');
    for (const { kind, count } of rows) open.set({ kind }, count);
  }

  private gauges(
    registry: Registry,
    name: string,
    ...labelNames: string[]
  ): (rows: Backlog[], labels: Record<string, string>) => void {
    const size = gauge(
      registry,
      `${name}_backlog`,
      `Those pending, and those out of retries, up to ${CAP}`,
      ...labelNames,
      'status',
    );
    const lag = gauge(
      registry,
      `${name}_lag_seconds`,
      'The age of the oldest that is pending',
      ...labelNames,
    );
    return (rows, labels) => {
      const [pending, failed] = ['pending', 'failed'].map((wanted) =>
        rows.find(({ status }) => status === wanted),
      );
      size.set({ ...labels, status: 'pending' }, pending?.count ?? 0);
      size.set({ ...labels, status: 'failed' }, failed?.count ?? 0);
      lag.set(labels, pending ? (this.clock.now() - pending.oldest.getTime()) / SECOND : 0);
    };
  }
}

const gauge = (registry: Registry, name: string, help: string, ...labelNames: string[]): Gauge =>
  new Gauge({ name: `standing_${name}`, help, labelNames, registers: [registry] });
