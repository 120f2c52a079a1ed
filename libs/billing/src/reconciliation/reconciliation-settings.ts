import { Injectable } from '@nestjs/common';
import { DAY } from '@standing/lifecycle';
import { Config, HOUR, MINUTE } from '@standing/platform';
import { z } from 'zod';

const section = z.strictObject({
  intervalHours: z.number().min(0.1).max(8760).default(6),
  endedIntervalDays: z.number().min(0.1).max(365).default(7),
  alertAfterMinutes: z.number().min(0).max(10_080).default(15),
});

/** The config file's `reconciliation` section, in milliseconds. */
@Injectable()
export class ReconciliationSettings {
  readonly interval: number;
  readonly endedInterval: number;
  readonly alertAfter: number;

  constructor(config: Config) {
    const given = config.section('reconciliation', section.prefault({}));
    this.interval = Math.round(given.intervalHours * HOUR);
    this.endedInterval = Math.round(given.endedIntervalDays * DAY);
    this.alertAfter = given.alertAfterMinutes * MINUTE;
  }
}
