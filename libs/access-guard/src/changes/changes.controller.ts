import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { standingSchema } from '@standing/accounts';
import { Allow, Clock, iso, SECOND } from '@standing/platform';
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

const erased = standingSchema
  .extend({
    accountId: z.null(),
    accountIdHash: z.string().describe('SHA-256 of the id, in hex'),
  })
  .meta({ id: 'ErasedStanding' });

const changed = z.union([standingSchema, erased]).meta({
  id: 'ChangedStanding',
  description:
    "An account's standing after a change. An erased account is known only by its id's SHA-256, in hex",
});

const changes = z
  .object({
    data: z.array(changed),
    total: z.int(),
    cursor: z.string().describe("The next request's `after`"),
    reset: z
      .boolean()
      .describe('Whatever the reader holds may be out of date: it should start afresh, from `cursor`'),
    billingUrl: z.url().describe('Where refusals send members'),
    pausedUrl: z.url().describe('Where refusals send visitors'),
  })
  .meta({ id: 'Changes', description: 'One answer of `GET /v1/changes`' });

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
  ): Promise<z.output<typeof changes>> {
    const deadline = performance.now() + wait * SECOND;
    const page = await this.feed.next(after, () => performance.now() >= deadline || reply.raw.destroyed);
    // Readers set their clocks by it, so it is the time of the answer and not of the request.
    reply.header('standing-time', iso(this.clock.now())).header('cache-control', 'no-store');
    if (this.feed.stopping) reply.header('connection', 'close');
    return page;
  }
}
