import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { Idempotency } from './idempotency';

/** Apart from `PlatformModule`, since its guard must run after the one that finds the caller. */
@Module({ providers: [{ provide: APP_GUARD, useExisting: Idempotency }] })
export class IdempotencyModule {}
