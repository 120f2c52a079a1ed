import { SetMetadata } from '@nestjs/common';
import type { Config } from '@standing/platform';
import type { JobHandler } from './job';
import type { JobDefinition } from './job-kind';
import { QUEUES } from './queue-names';

export const ON_JOB = 'standing:on-job';

export interface OnJobMetadata {
  definition: JobDefinition;
  interval?: number | ((config: Config) => number);
}

type DecoratorOf<Shape> = <Method extends Shape>(
  target: object,
  key: string,
  descriptor: TypedPropertyDescriptor<Method>,
) => void;

/** Makes a provider's method the one handler of a kind. */
export const OnJob = <Data>(definition: JobDefinition<Data>): DecoratorOf<JobHandler<Data>> =>
  SetMetadata(ON_JOB, { definition } satisfies OnJobMetadata);

/** Defines a kind of housekeeping, which one worker runs every `interval` milliseconds. */
export const Every = (
  name: string,
  interval: Required<OnJobMetadata>['interval'],
): DecoratorOf<() => Promise<unknown>> =>
  SetMetadata(ON_JOB, {
    definition: { name, options: { queue: QUEUES.timers } },
    interval,
  } satisfies OnJobMetadata);
