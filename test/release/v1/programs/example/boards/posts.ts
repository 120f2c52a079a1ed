import { Injectable } from '@nestjs/common';
import { Clock, Problem, query, sha256 } from '@standing/platform';
import { DataSource, type EntityManager, In } from 'typeorm';
import { type Board, Comment, Post, type Status } from './boards.entity';

export interface Insights {
  votes: number;
  boards: { id: number; name: string; posts: number; votes: number }[];
  top: Post[];
}

const PAGE = 200;

/** Every method starts from the account, or from a board or post that was found through it. */
@Injectable()
export class Posts {
  private readonly db: EntityManager;

  constructor(
    dataSource: DataSource,
    private readonly clock: Clock,
  ) {
    this.db = dataSource.manager;
  }

  async get(accountId: string, id: number): Promise<Post> {
    const post = await this.db.findOneBy(Post, { id, board: { accountId } });
    if (!post) throw Problem.notFound('post');
    return post;
  }

  onBoard({ id }: Board): Promise<Post[]> {
    return this.db.find(Post, {
      where: { boardId: id },
      relations: { comments: true },
      order: { votes: 'DESC', id: 'ASC', comments: { id: 'ASC' } },
    });
  }

  mostWanted(
    accountId: string,
    statuses: Status[] = ['open', 'planned', 'in_progress'],
    take = PAGE,
  ): Promise<Post[]> {
    const where = { board: { accountId }, status: In(statuses) };
    return this.db.find(Post, { where, order: { votes: 'DESC', id: 'ASC' }, take });
  }

  roadmap(accountId: string): Promise<Post[]> {
    return this.mostWanted(accountId, ['planned', 'in_progress']);
  }

  changelog(accountId: string): Promise<Post[]> {
    const where = { board: { accountId }, status: 'shipped' as const };
    return this.db.find(Post, { where, order: { updatedAt: 'DESC', id: 'DESC' }, take: PAGE });
  }

  create({ id }: Board, fields: Pick<Post, 'title' | 'body'>): Promise<Post> {
    return this.db.save(Post, {
      boardId: id,
      ...fields,
      status: 'open',
      votes: 0,
      updatedAt: this.clock.date(),
    });
  }

  async update({ id }: Post, fields: Partial<Pick<Post, 'title' | 'body' | 'status'>>): Promise<Post> {
    await this.db.update(Post, id, { ...fields, updatedAt: this.clock.date() });
    return this.db.findOneByOrFail(Post, { id });
  }

  comments({ id }: Post): Promise<Comment[]> {
    return this.db.find(Comment, { where: { postId: id }, order: { id: 'ASC' } });
  }

  comment({ id }: Post, body: string): Promise<Comment> {
    return this.db.save(Comment, { postId: id, body, createdAt: this.clock.date() });
  }

  /** One vote for each voter and post. */
  async vote({ id }: Post, voter: string): Promise<Post> {
    await this.db.query(
      `WITH cast_vote AS (INSERT INTO example_votes VALUES ($1, $2) ON CONFLICT DO NOTHING RETURNING post_id)
       UPDATE example_posts SET votes = votes + 1 FROM cast_vote WHERE id = post_id`,
      [id, sha256(voter)],
    );
    return this.db.findOneByOrFail(Post, { id });
  }

  async insights(accountId: string): Promise<Insights> {
    const boards = await query<Insights['boards'][number]>(
      this.db,
      `SELECT b.id, b.name, count(p.id) AS posts, coalesce(sum(p.votes), 0) AS votes
       FROM example_boards b LEFT JOIN example_posts p ON p.board_id = b.id
       WHERE b.account_id = $1 GROUP BY b.id ORDER BY b.id`,
      [accountId],
    );
    const votes = boards.reduce((sum, board) => sum + board.votes, 0);
    return { votes, boards, top: await this.mostWanted(accountId, undefined, 5) };
  }
}
