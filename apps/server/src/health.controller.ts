import { setTimeout as delay } from 'node:timers/promises';
import { Controller, Get, Injectable } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Batcher, Problem } from '@standing/platform';
import { DataSource } from 'typeorm';

@Injectable()
export class Readiness {
  /** False while the process starts and while it stops. */
  ready = false;
}

@ApiTags('Operations')
@NoAccount()
@Controller('health')
export class HealthController {
  /** Anyone may ask, so those who ask together share one query. */
  private readonly ping = new Batcher<void>(Infinity, () => this.dataSource.query<void>('SELECT 1'));

  constructor(
    private readonly dataSource: DataSource,
    private readonly readiness: Readiness,
  ) {}

  @Get('live')
  @ApiOperation({ summary: 'The process is running' })
  live(): object {
    return { status: 'ok' };
  }

  @Get('ready')
  @ApiOperation({ summary: 'The process has started and reaches the database' })
  async ready(): Promise<object> {
    if (!this.readiness.ready) throw new Problem(503, 'not_ready', 'The process is starting or stopping.');
    const answered = await Promise.race([this.ping.add(), delay(2000, null, { ref: false })]);
    if (!answered) throw Problem.databaseDown();
    return { status: 'ok' };
  }
}
