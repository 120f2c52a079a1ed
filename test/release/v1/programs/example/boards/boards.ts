import { Injectable } from '@nestjs/common';
import { Problem } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Board } from './boards.entity';

/** The account's boards, which stay the same until the transaction ends, so that a limit holds under races. */
export async function lockBoards(tx: EntityManager, accountId: string): Promise<Board[]> {
  await tx.query(`SELECT pg_advisory_xact_lock(hashtext('example_boards'), hashtext($1))`, [accountId]);
  return tx.findBy(Board, { accountId });
}

@Injectable()
export class Boards {
  constructor(private readonly dataSource: DataSource) {}

  list(accountId: string): Promise<Board[]> {
    return this.dataSource.manager.find(Board, { where: { accountId }, order: { id: 'ASC' } });
  }

  async get(accountId: string, id: number): Promise<Board> {
    const board = await this.dataSource.manager.findOneBy(Board, { accountId, id });
    if (!board) throw Problem.notFound('board');
    return board;
  }

  create(accountId: string, name: string, limit = Infinity): Promise<Board> {
    return this.dataSource.transaction(async (tx) => {
      if ((await lockBoards(tx, accountId)).length >= limit) {
        throw new Problem(403, 'board_limit', `Your plan's limit of boards is ${limit}.`, { limit });
      }
      return tx.save(Board, { accountId, name, demo: false });
    });
  }
}
