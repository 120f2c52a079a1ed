import { Body, Controller, Get, Param, Patch, Post as HttpPost } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CurrentStanding, RequiresFeature } from '@standing/access-guard';
import { line, type List, listOf, rowNumber, text } from '@standing/platform';
import type { Standing } from '@standing/sdk';
import { z } from 'zod';
import { Boards } from './boards';
import { type Board, type Comment, type Post, STATUSES } from './boards.entity';
import { type Insights, Posts } from './posts';

const details = text(5000).or(z.literal(''));
const newBoard = z.object({ name: line(100) });
const newPost = z.object({ title: line(200), body: details.default('') });
const postChange = z.object({ title: line(200), body: details, status: z.enum(STATUSES) }).partial();
const newComment = z.object({ body: text(5000) });

/** No route here asks whether the account has paid: with no marker, the guard has settled that already. */
@ApiTags('Example product')
@Controller('example/api')
export class BoardsController {
  constructor(
    private readonly boards: Boards,
    private readonly posts: Posts,
  ) {}

  @Get('boards')
  async listBoards(@CurrentStanding() { accountId }: Standing): Promise<List<Board>> {
    return listOf(await this.boards.list(accountId));
  }

  @HttpPost('boards')
  createBoard(
    @CurrentStanding() { accountId, limits }: Standing,
    @Body({ schema: newBoard }) { name }: z.output<typeof newBoard>,
  ): Promise<Board> {
    return this.boards.create(accountId, name, limits.boards);
  }

  @Get('boards/:boardId/posts')
  async listPosts(
    @CurrentStanding() { accountId }: Standing,
    @Param('boardId', { schema: rowNumber }) boardId: number,
  ): Promise<List<Post>> {
    return listOf(await this.posts.onBoard(await this.boards.get(accountId, boardId)));
  }

  @HttpPost('boards/:boardId/posts')
  async createPost(
    @CurrentStanding() { accountId }: Standing,
    @Param('boardId', { schema: rowNumber }) boardId: number,
    @Body({ schema: newPost }) fields: z.output<typeof newPost>,
  ): Promise<Post> {
    return this.posts.create(await this.boards.get(accountId, boardId), fields);
  }

  @Patch('posts/:postId')
  async updatePost(
    @CurrentStanding() { accountId }: Standing,
    @Param('postId', { schema: rowNumber }) postId: number,
    @Body({ schema: postChange }) fields: z.output<typeof postChange>,
  ): Promise<Post> {
    return this.posts.update(await this.posts.get(accountId, postId), fields);
  }

  @Get('posts/:postId/comments')
  async listComments(
    @CurrentStanding() { accountId }: Standing,
    @Param('postId', { schema: rowNumber }) postId: number,
  ): Promise<List<Comment>> {
    return listOf(await this.posts.comments(await this.posts.get(accountId, postId)));
  }

  @HttpPost('posts/:postId/comments')
  async comment(
    @CurrentStanding() { accountId }: Standing,
    @Param('postId', { schema: rowNumber }) postId: number,
    @Body({ schema: newComment }) { body }: z.output<typeof newComment>,
  ): Promise<Comment> {
    return this.posts.comment(await this.posts.get(accountId, postId), body);
  }

  @Get('insights')
  @RequiresFeature('insights')
  insights(@CurrentStanding() { accountId }: Standing): Promise<Insights> {
    return this.posts.insights(accountId);
  }
}
