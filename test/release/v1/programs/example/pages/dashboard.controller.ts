import { join } from 'node:path';
import { Get, Param, Res } from '@nestjs/common';
import { CurrentStanding, NoAccount, RequiresFeature } from '@standing/access-guard';
import { Accounts } from '@standing/accounts';
import { Config, rowNumber } from '@standing/platform';
import type { Standing } from '@standing/sdk';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Boards } from '../boards/boards';
import { STATUSES } from '../boards/boards.entity';
import { Posts } from '../boards/posts';
import { PageController } from './page-controller';
import { Views } from './views';

/** The members' pages. They only read: their forms go to the API. */
@PageController('example')
export class DashboardController {
  constructor(
    private readonly config: Config,
    private readonly accounts: Accounts,
    private readonly boards: Boards,
    private readonly posts: Posts,
    private readonly views: Views,
  ) {}

  @Get(['', 'boards/:boardId'])
  async dashboard(
    @CurrentStanding() { accountId }: Standing,
    @Param('boardId', { schema: rowNumber.optional() }) boardId: number | undefined,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { name } = await this.accounts.get(accountId);
    const boards = await this.boards.list(accountId);
    const board = boardId ? await this.boards.get(accountId, boardId) : boards[0];
    const posts = board && (await this.posts.onBoard(board));
    return this.views.render(reply, 'dashboard', { name, boards, board, posts, statuses: STATUSES });
  }

  @Get('insights')
  @RequiresFeature('insights')
  async insights(@CurrentStanding() { accountId }: Standing, @Res() reply: FastifyReply): Promise<void> {
    return this.views.render(reply, 'insights', await this.posts.insights(accountId));
  }

  @Get('settings')
  async settings(
    @CurrentStanding() { accountId, plan }: Standing,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { name, email } = await this.accounts.get(accountId);
    return this.views.render(reply, 'settings', { name, email, plan: this.config.plan(plan) });
  }

  @Get('assets/:file')
  @NoAccount()
  async asset(
    @Param('file', { schema: z.enum(['example.css', 'example.js']) }) file: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await reply.sendFile(file, join(__dirname, 'assets'));
  }
}
