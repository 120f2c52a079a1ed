import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';
import { Clock, Config, Settings, StartupError } from '@standing/platform';
import type { JobHandler } from './job';
import { JOB_DEFINITIONS, type JobDefinition, type JobOptions } from './job-kind';
import { ON_JOB, type OnJobMetadata } from './on-job.decorator';
import { QueueHost } from './queue-host';
import { QUEUES } from './queue-names';

/** A kind that this process knows how to run. */
export interface RegisteredKind extends JobOptions {
  name: string;
  scope: string;
  processor: QueueHost;
  handler: JobHandler<unknown>;
  interval?: number;
}

interface Method extends OnJobMetadata {
  handler: JobHandler<unknown>;
  label: string;
}

/** Finds the processors and the `@OnJob` methods, and stops the start unless each kind has exactly one. */
@Injectable()
export class JobRegistry implements OnModuleInit {
  readonly kinds = new Map<string, RegisteredKind>();
  /** Also those that are not enabled. */
  processors: QueueHost[] = [];

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    const all = this.discovery.getProviders().map(({ instance }): unknown => instance);
    const instances = [...new Set(all)].filter((one): one is object => typeof one === 'object' && !!one);
    const methods = instances.flatMap((instance) => this.methodsOf(instance));
    this.processors = instances.filter((instance) => instance instanceof QueueHost);

    for (const definition of new Set([...JOB_DEFINITIONS, ...methods.map((one) => one.definition)])) {
      const { name, options } = definition;
      if (options.queue === QUEUES.sandbox && !this.settings.sandbox) continue;
      const processors = this.processors.filter(({ queue }) => `${queue}.`.startsWith(`${options.queue}.`));
      if (processors.length === 0 && !('for' in definition))
        throw new StartupError(`Jobs of kind ${name} have no handler: ${options.queue} has no processor.`);
      for (const processor of processors) this.register(definition, processor, methods);
    }
  }

  private register({ name: base, options }: JobDefinition, processor: QueueHost, methods: Method[]): void {
    const { scope } = processor;
    const name = scope ? `${base}.${scope}` : base;
    const [method, second] = methods.filter(({ definition }) => definition.name === base);
    if (!method) throw new StartupError(`Jobs of kind ${name} have no handler. Mark a method with @OnJob.`);
    if (second)
      throw new StartupError(`Jobs of kind ${name} have two handlers: ${method.label} and ${second.label}.`);
    if (!processor.enabled) return;
    const interval = typeof method.interval === 'function' ? method.interval(this.config) : method.interval;
    const handler: JobHandler<unknown> =
      interval === undefined
        ? method.handler
        : (job) => method.handler(job).then(() => this.clock.now() + interval);
    this.kinds.set(name, { ...options, name, scope, processor, handler, interval });
  }

  private methodsOf(instance: object): Method[] {
    const prototype = Object.getPrototypeOf(instance) as Record<string, JobHandler<unknown>>;
    return this.scanner.getAllMethodNames(prototype).flatMap((key) => {
      const method = prototype[key] as JobHandler<unknown>;
      const metadata = Reflect.getMetadata(ON_JOB, method) as OnJobMetadata | undefined;
      const label = `${instance.constructor.name}.${key}`;
      return metadata ? { ...metadata, handler: method.bind(instance), label } : [];
    });
  }
}
