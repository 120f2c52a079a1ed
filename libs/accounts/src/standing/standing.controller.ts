import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Allow, instant, Problem } from '@standing/platform';
import type { Standing } from '@standing/sdk';
import { NoAccount } from '@standing/sdk/nest';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Accounts } from '../accounts';
import { History } from './history';
import { StandingCache } from './standing-cache';
import { standingSchema } from './standing-view';

const asOf = z.object({ at: instant.optional() });

@ApiTags('Accounts')
@NoAccount()
@Controller('v1/accounts/:accountId/standing')
export class StandingController {
  constructor(
    private readonly cache: StandingCache,
    private readonly accounts: Accounts,
    private readonly history: History,
  ) {}

  @Get()
  @Allow('product', 'member')
  @ApiOperation({ summary: 'What the account may do and why: now, at a past instant, or at a coming one' })
  @ApiOkResponse({ standardSchema: standingSchema })
  async get(
    @Param('accountId') id: string,
    @Query({ schema: asOf }) { at }: z.output<typeof asOf>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Standing> {
    if (at !== undefined) return this.history.at(id, await this.accounts.get(id), at);
    const held = await this.cache.get(id);
    if (!held) throw Problem.notFound('account');
    if (held.stale) reply.header('Standing-Stale', 'true');
    return held.standing;
  }
}
