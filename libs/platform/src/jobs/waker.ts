import { setTimeout as delay } from 'node:timers/promises';
import { BullModule, InjectQueue, OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import { type DynamicModule, Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { createPostgresBackend, type Job, Queue, setDefaultBackendFactory } from 'bullmq';
import { JobRunner } from './job-runner';

const QUEUE = 'standing';

/** BullMQ on Redis if there is one, and otherwise on the service's own database. */
export function queueModules(redisUrl: string | undefined, databaseUrl: string): DynamicModule[] {
  if (!redisUrl) setDefaultBackendFactory(createPostgresBackend);
  const connection = redisUrl ? { url: redisUrl } : { connectionString: databaseUrl, migrate: true, max: 2 };
  return [
    BullModule.forRoot({
      connection,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    }),
    BullModule.registerQueue({ name: QUEUE }),
  ];
}

/** Tells the workers that jobs of a kind are due. A wake-up carries no work, so losing one costs only a sweep's wait. */
@Injectable()
export class Waker {
  private readonly logger = new Logger('Queue');
  /** For each kind with a wake-up under way, whether another is owed after it. */
  private readonly owed = new Map<string, boolean>();

  constructor(@InjectQueue(QUEUE) private readonly queue: Queue) {
    queue.on('error', (error) => this.logger.warn({ msg: 'The queue is unreachable', err: error }));
  }

  wake(kind: string): void {
    const underWay = this.owed.has(kind);
    this.owed.set(kind, underWay);
    if (!underWay) void this.send(kind);
  }

  private async send(kind: string): Promise<void> {
    await this.queue
      .add(kind, {})
      .catch((error: unknown) => this.logger.warn({ msg: 'Could not wake the workers', kind, err: error }));
    // A burst shares its wake-ups.
    await delay(50);
    const again = this.owed.get(kind);
    this.owed.delete(kind);
    if (again) this.wake(kind);
  }
}

@Processor(QUEUE, { concurrency: 4 })
export class WakeProcessor extends WorkerHost implements OnModuleDestroy {
  private readonly logger = new Logger('Queue');

  constructor(private readonly runner: JobRunner) {
    super();
  }

  process({ name }: Job): Promise<boolean> {
    return Promise.resolve(this.runner.wake(name));
  }

  @OnWorkerEvent('error')
  onError(error: Error): void {
    this.logger.warn({ msg: 'The queue is unreachable', err: error });
  }

  /** By force: a gentle close would wait for a Redis that is down. */
  async onModuleDestroy(): Promise<void> {
    await this.worker.close(true);
  }
}
