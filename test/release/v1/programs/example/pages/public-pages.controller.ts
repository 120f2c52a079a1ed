import { Get, Param, Res } from '@nestjs/common';
import { PublicRoute } from '@standing/access-guard';
import { Accounts } from '@standing/accounts';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Posts } from '../boards/posts';
import { PageController } from './page-controller';
import { Views } from './views';

const page = z.enum(['board', 'roadmap', 'changelog']).default('board');

/** Once the account is archived, the guard sends visitors to the paused page instead. */
@PublicRoute()
@PageController('example/public/:accountId')
export class PublicPagesController {
  constructor(
    private readonly accounts: Accounts,
    private readonly posts: Posts,
    private readonly views: Views,
  ) {}

  @Get(['', ':page'])
  async show(
    @Param('accountId') accountId: string,
    @Param('page', { schema: page }) shown: z.output<typeof page>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { name } = await this.accounts.get(accountId);
    const posts = await this.posts[shown === 'board' ? 'mostWanted' : shown](accountId);
    const { caller } = reply.request;
    const own = caller?.kind === 'member' && caller.accountId === accountId;
    return this.views.render(reply, 'public', { accountId, name, shown, posts, own });
  }
}
