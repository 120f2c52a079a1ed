import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { standingSchema } from '@standing/accounts';
import { Allow, Clock, iso, SECOND } from '@standing/platform';
import type { Changes } from '@standing/sdk';
import { NoAccount } from '@standing/sdk/nest';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { ChangeFeed } from './change-feed';
import { cursorSchema } from './cursor';

const request = z.object({
  after: z
    .preprocess((text) => (text === '0' ? undefined : text), cursorSchema.optional())
    .describe('The last cursor. Without one, or with 0, the answer has only the present cursor'),
  wait: z.coerce.number().min(0).max(25).default(0).describe('Seconds to wait for a change'),
});

const erased = z.looseObject({
  accountId: z.null(),
  accountIdHash: z.string().describe('SHA-256 of the id, in hex'),
});

const changes = z.object({
  data: z.array(z.union([standingSchema, erased])),
  total: z.int(),
  cursor: z.string(),
  reset: z.boolean().describe('Forget what you hold, and go on from `cursor`'),
  billingUrl: z.url(),
  pausedUrl: z.url(),
});

@ApiTags('Guard')
@NoAccount()
@Controller('v1/changes')
export class ChangesController {
  constructor(
    private readonly feed: ChangeFeed,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Allow('product')
  @ApiOperation({ summary: 'The present standing of each account that has changed since a cursor' })
  @ApiOkResponse({ standardSchema: changes })
  async list(
    @Query({ schema: request }) { after, wait }: z.output<typeof request>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Changes> {
    const deadline = performance.now() + wait * SECOND;
    const page = await this.feed.next(after, () => performance.now() >= deadline || reply.raw.destroyed);
    // Readers set their clocks by it, so it is the time of the answer and not of the request.
    reply.header('standing-time', iso(this.clock.now())).header('cache-control', 'no-store');
    if (this.feed.stopping) reply.header('connection', 'close');
    return page;
  }
}
