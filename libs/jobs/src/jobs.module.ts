import { BullModule } from '@nestjs/bullmq';
import { Global, Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { Settings } from '@standing/platform';
import { DataSource } from 'typeorm';
import { JobWorker } from './bullmq/job-worker';
import { QueueConnection } from './bullmq/queue-connection';
import { Queues } from './bullmq/queues';
import { FailingJobs } from './failing-jobs';
import { JobRegistry } from './job-registry';
import { JobRelay } from './job-relay';
import { JobRunner } from './job-runner';
import { JobSettler } from './job-settler';
import { Jobs } from './jobs';
import { LapseProcessor } from './lapse.processor';
import { TimerProcessor } from './timer.processor';
import { Workers } from './workers';

BullModule.workerClass = JobWorker;

const shared = [FailingJobs, JobRunner, Jobs, JobSettler, Queues, Workers];

@Global()
@Module({
  imports: [
    DiscoveryModule,
    BullModule.forRootAsync({
      inject: [QueueConnection],
      useFactory: ({ options }: QueueConnection) => ({ connection: options }),
      // A command or an API process needs no workers.
      extraOptions: { manualRegistration: true },
    }),
    BullModule.registerQueue(),
  ],
  providers: [
    ...shared,
    JobRegistry,
    JobRelay,
    LapseProcessor,
    TimerProcessor,
    {
      provide: QueueConnection,
      inject: [Settings, DataSource],
      useFactory: (settings: Settings, dataSource: DataSource) =>
        new QueueConnection(settings, dataSource).open(),
    },
  ],
  exports: [...shared, QueueConnection],
})
export class JobsModule {}
