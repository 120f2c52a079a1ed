import { Injectable } from '@nestjs/common';
import { Queues } from '@standing/jobs';
import Fastify, { type FastifyInstance, type FastifyRequest, type LightMyRequestResponse } from 'fastify';

export const BOARD_PATH = '/admin/queues';

/** Bull Board, on a Fastify of its own that never listens. On ours, its routes would bypass Nest's guards. */
@Injectable()
export class QueueBoard {
  private server: Promise<FastifyInstance> | undefined;

  constructor(private readonly queues: Queues) {}

  async answer({ method, url, body }: FastifyRequest): Promise<LightMyRequestResponse> {
    const server = await (this.server ??= this.load());
    return server.inject({ method: method as 'GET' | 'PUT', url, body: body as object | undefined });
  }

  /** At the first visit, since most processes never have one. */
  private async load(): Promise<FastifyInstance> {
    const [{ createBullBoard }, { BullMQAdapter }, { FastifyAdapter }] = await Promise.all([
      import('@bull-board/api'),
      import('@bull-board/api/bullMQAdapter'),
      import('@bull-board/fastify'),
    ]);
    const serverAdapter = new FastifyAdapter().setBasePath(BOARD_PATH);
    const uiConfig = {
      boardTitle: 'Standing queues',
      miscLinks: [{ text: 'Backoffice', url: '/admin' }],
      // It finds workers by their connections, and on PostgreSQL they share one.
      showWorkers: false,
    };
    const queues = this.queues.all.map((queue) => new BullMQAdapter(queue));
    createBullBoard({ queues, serverAdapter, options: { uiConfig } });
    const server = Fastify();
    await server.register(serverAdapter.registerPlugin(), { prefix: BOARD_PATH });
    return server;
  }
}
