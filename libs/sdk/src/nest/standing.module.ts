import type { DynamicModule, FactoryProvider } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { type ClientOptions, StandingClient } from '../client/client';
import { type GuardOptions, RemotePort } from '../client/remote-port';
import { StandingGuard } from './standing.guard';

export type StandingModuleOptions<Request> = ClientOptions & GuardOptions<Request>;

interface AnyRequest {
  method: string;
}

const OPTIONS = Symbol('StandingModuleOptions');

/** Guards every route, and lets any provider inject the `StandingClient`. */
export class StandingModule {
  static forRoot<Request>(options: StandingModuleOptions<Request>): DynamicModule {
    return StandingModule.forRootAsync({ useFactory: () => options });
  }

  static forRootAsync<Request>({
    imports,
    ...factory
  }: Pick<DynamicModule, 'imports'> &
    Pick<FactoryProvider<StandingModuleOptions<Request>>, 'inject' | 'useFactory'>): DynamicModule {
    return {
      module: StandingModule,
      global: true,
      imports,
      providers: [
        { provide: OPTIONS, ...factory },
        {
          provide: StandingClient,
          inject: [OPTIONS],
          useFactory(options: ClientOptions) {
            const client = new StandingClient(options);
            return Object.assign(client, { onApplicationShutdown: () => client.close() });
          },
        },
        {
          provide: APP_GUARD,
          inject: [StandingClient, OPTIONS],
          useFactory: (client: StandingClient, options: GuardOptions<AnyRequest>) =>
            new StandingGuard(new RemotePort(client, options)),
        },
      ],
      exports: [StandingClient],
    };
  }
}
