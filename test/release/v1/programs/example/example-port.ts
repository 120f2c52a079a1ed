import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Product } from '@standing/accounts';
import { Clock, Config } from '@standing/platform';
import type { ProductAccount, ProductPort } from '@standing/sdk';
import { DataSource } from 'typeorm';
import { lockBoards } from './boards/boards';
import { Board, Post, type Status } from './boards/boards.entity';
import { User } from './users/user.entity';

const DEMO_POSTS: [title: string, body: string, status: Status, votes: number][] = [
  ['Dark mode', 'A darker theme for people who work late.', 'in_progress', 42],
  ['Send new posts to our chat', 'One message for each post, in a channel that we choose.', 'planned', 27],
  ['Merge duplicate posts', 'Keep the votes of both when two people ask for the same thing.', 'open', 15],
  ['Search across boards', 'Find a post by any word in its title or text.', 'shipped', 31],
];

/** The three things that Standing asks of a product. Each may be called again, so each is safe to repeat. */
@Injectable()
export class ExamplePort implements ProductPort, OnModuleInit {
  constructor(
    private readonly product: Product,
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.product.attach(this);
  }

  provision({ id: accountId, plan }: ProductAccount): Promise<void> {
    return this.dataSource.transaction(async (tx) => {
      const boards = await lockBoards(tx, accountId);
      const limit = this.config.plan(plan)?.limits.boards ?? Infinity;
      if (boards.some(({ demo }) => demo) || boards.length >= limit) return;
      const { id: boardId } = await tx.save(Board, { accountId, name: 'Demo board', demo: true });
      const updatedAt = this.clock.date();
      await tx.insert(
        Post,
        DEMO_POSTS.map(([title, body, status, votes]) => ({
          boardId,
          title,
          body,
          status,
          votes,
          updatedAt,
        })),
      );
    });
  }

  async export(accountId: string): Promise<object> {
    const { manager } = this.dataSource;
    return {
      users: await manager.find(User, { where: { accountId }, select: { id: true, email: true } }),
      boards: await manager.find(Board, {
        where: { accountId },
        relations: { posts: { comments: true } },
        order: { id: 'ASC', posts: { id: 'ASC' } },
      }),
    };
  }

  async erase(accountId: string): Promise<void> {
    await this.dataSource.manager.delete(Board, { accountId });
    await this.dataSource.manager.delete(User, { accountId });
  }
}
