import { type DynamicModule, Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import type { DataSource } from 'typeorm';
import { Clock } from './clock';
import { Config } from './config/config';
import { Settings } from './config/settings';
import { Idempotency } from './http/idempotency';
import { RateLimits } from './http/rate-limits';
import { Signer } from './signer';

/** What exists before any module does. */
export interface Foundation {
  settings: Settings;
  config: Config;
  dataSource: DataSource;
  signer: Signer;
}

@Module({})
export class PlatformModule {
  static forRoot({ settings, config, dataSource, signer }: Foundation): DynamicModule {
    const services = [Clock, RateLimits, Idempotency];
    return {
      module: PlatformModule,
      global: true,
      imports: [
        TypeOrmModule.forRootAsync({
          useFactory: () => ({ type: 'postgres' }),
          dataSourceFactory: () => Promise.resolve(dataSource),
        }),
      ],
      providers: [
        { provide: Settings, useValue: settings },
        { provide: Config, useValue: config },
        { provide: Signer, useValue: signer },
        ...services,
      ],
      exports: [Settings, Config, Signer, ...services],
    };
  }
}
