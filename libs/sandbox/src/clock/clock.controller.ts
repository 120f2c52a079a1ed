import { Body, Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { JobSettler } from '@standing/jobs';
import { Allow, Clock, instant, iso, Problem, SECOND } from '@standing/platform';
import { z } from 'zod';
import { MovableClock } from './movable-clock';

const move = z.strictObject({
  to: instant.optional(),
  advanceSeconds: z.number().min(0).optional(),
  settle: z.boolean().default(true),
});
const time = z.object({ now: z.iso.datetime() });
type Time = z.output<typeof time>;

@ApiTags('Sandbox')
@Controller('sandbox')
@Allow('system_admin')
@NoAccount()
export class ClockController {
  constructor(
    private readonly clock: Clock,
    private readonly movable: MovableClock,
    private readonly settler: JobSettler,
  ) {}

  @Get('clock')
  @ApiOperation({ summary: 'Read the clock' })
  @ApiOkResponse({ standardSchema: time })
  async read(): Promise<Time> {
    await this.movable.refresh();
    return { now: iso(this.clock.now()) };
  }

  @Post('clock')
  @HttpCode(200)
  @ApiOperation({ summary: 'Move the clock forward, and wait for the work that falls due' })
  @ApiOkResponse({ standardSchema: time })
  async move(@Body({ schema: move }) { to, advanceSeconds, settle }: z.output<typeof move>): Promise<Time> {
    if ((to === undefined) === (advanceSeconds === undefined)) {
      throw Problem.invalid('to', 'or advanceSeconds is required, but not both');
    }
    // A jump ends every lease, so running jobs get a moment to finish first.
    if (settle) await this.settler.idle(2 * SECOND);
    if (to !== undefined) await this.movable.move('to', () => to);
    else await this.movable.move('advanceSeconds', (now) => now + (advanceSeconds ?? 0) * SECOND);
    return settle ? this.settle() : this.read();
  }

  @Post('settle')
  @HttpCode(200)
  @ApiOperation({ summary: 'Wait until no work is due or running' })
  @ApiOkResponse({ standardSchema: time })
  async settle(): Promise<Time> {
    await this.movable.refresh();
    if (await this.settler.settle(60 * SECOND)) return { now: iso(this.clock.now()) };
    throw new Problem(
      503,
      'not_settled',
      'Work is still running after a minute. POST /sandbox/settle waits again.',
    );
  }
}
