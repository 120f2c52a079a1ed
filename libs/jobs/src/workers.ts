import { once } from 'node:events';
import { BullRegistrar } from '@nestjs/bullmq';
import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { Clock, SECOND, Settings } from '@standing/platform';
import pTimeout from 'p-timeout';
import { DataSource } from 'typeorm';
import { QueueConnection } from './bullmq/queue-connection';
import { JobRegistry, type RegisteredKind } from './job-registry';
import { JobRelay } from './job-relay';
import { LEASE, renewLeases } from './job-rows';
import { JobRunner } from './job-runner';
import { Jobs } from './jobs';
import type { QueuedJob, QueueHost } from './queue-host';

/** Starts and stops this process's BullMQ workers, and the relay's sweep. */
@Injectable()
export class Workers implements OnModuleDestroy {
  private readonly logger = new Logger('Jobs');
  private readonly timers: NodeJS.Timeout[] = [];
  private processors: QueueHost[] = [];

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly registrar: BullRegistrar,
    private readonly connection: QueueConnection,
    private readonly registry: JobRegistry,
    private readonly relay: JobRelay,
    private readonly runner: JobRunner,
    private readonly jobs: Jobs,
  ) {}

  async start(): Promise<void> {
    const kinds = [...this.registry.kinds.values()];
    const now = this.clock.now();
    await this.jobs.scheduleAll(
      this.dataSource,
      kinds.flatMap(({ name, interval }) => (interval ? { kind: name, key: '', dueAt: now + interval } : [])),
    );
    if (!this.settings.works && !this.settings.sandbox) return;
    this.registrar.register();
    this.processors = this.registry.processors;
    for (const processor of this.processors) this.prepare(processor);
    this.relay.working = true;
    const own = kinds.filter(({ processor }) => this.relay.owns(processor.queue));
    const sweep = (): Promise<unknown> => {
      this.run(own);
      return this.relay.sweep(own);
    };
    this.repeat(this.settings.sweepSeconds * SECOND, sweep);
    this.repeat(LEASE / 3, () => renewLeases(this.dataSource, [...this.runner.running], this.clock.now()));
    await sweep();
  }

  /** Lets the running jobs finish. One that outlasts `timeoutMs` is taken over by another worker. */
  async stop(timeoutMs: number): Promise<void> {
    this.relay.working = false;
    const finished = async (): Promise<void> => {
      await this.pause(this.processors);
      if (this.runner.running.size > 0) await once(this.runner.events, 'idle');
    };
    await pTimeout(finished(), { milliseconds: timeoutMs, message: false });
    this.timers.forEach(clearInterval);
  }

  /** By force: a gentle close would wait for a store that is down. */
  async onModuleDestroy(): Promise<void> {
    await Promise.all(this.processors.map(({ worker }) => worker.close(true)));
  }

  /** Has these kinds' workers fetch jobs, if they do not yet. */
  run(kinds: RegisteredKind[]): void {
    if (!this.relay.working || !this.connection.reachable) return;
    for (const { worker } of new Set(kinds.map(({ processor }) => processor))) void worker.resume();
  }

  async pause(processors: QueueHost[]): Promise<void> {
    const running = processors.filter(({ worker }) => worker.isRunning());
    await Promise.all(running.map(({ worker }) => worker.pause(!this.connection.reachable)));
  }

  private prepare({ worker, concurrency }: QueueHost): void {
    worker.concurrency = concurrency;
    worker.on('error', this.connection.onError);
    // An offer that came between the row's end and this moment found the job active, and so did not bring its retry forward.
    worker.on('failed', (job?: QueuedJob) => {
      if (job) this.relay.withdraw(job.name, [job.data.key]).catch(this.onError);
    });
  }

  private readonly onError = (error: unknown): void =>
    this.logger.warn({ msg: 'Cannot reach the jobs table', err: error });

  private repeat(interval: number, work: () => Promise<unknown>): void {
    let busy = false;
    const tick = (): void => {
      if (busy) return;
      busy = true;
      void work()
        .catch(this.onError)
        .finally(() => (busy = false));
    };
    this.timers.push(setInterval(tick, interval));
  }
}
