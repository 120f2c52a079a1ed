import { Controller, Get, Param, Post as HttpPost, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PublicRoute } from '@standing/access-guard';
import { type List, listOf, MINUTE, randomToken, RateLimit, rowNumber } from '@standing/platform';
import type { FastifyReply } from 'fastify';
import { readCookie, writeCookie } from '../cookies';
import type { Post } from './boards.entity';
import { Posts } from './posts';

const VOTER = 'example_voter';

@ApiTags('Example product')
@PublicRoute()
@Controller('example/api/public/:accountId')
export class PublicController {
  constructor(private readonly posts: Posts) {}

  @Get('board')
  async board(@Param('accountId') accountId: string): Promise<List<Post>> {
    return listOf(await this.posts.mostWanted(accountId));
  }

  @Get('roadmap')
  async roadmap(@Param('accountId') accountId: string): Promise<List<Post>> {
    return listOf(await this.posts.roadmap(accountId));
  }

  @Get('changelog')
  async changelog(@Param('accountId') accountId: string): Promise<List<Post>> {
    return listOf(await this.posts.changelog(accountId));
  }

  @HttpPost('posts/:postId/votes')
  @RateLimit(120, MINUTE)
  async vote(
    @Param('accountId') accountId: string,
    @Param('postId', { schema: rowNumber }) postId: number,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Post> {
    const voter = readCookie(reply.request, VOTER) ?? randomToken();
    writeCookie(reply, VOTER, voter, 365);
    return this.posts.vote(await this.posts.get(accountId, postId), voter);
  }
}
