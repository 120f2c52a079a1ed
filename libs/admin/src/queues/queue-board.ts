import { Injectable } from '@nestjs/common';
import { Queues } from '@standing/jobs';
import Fastify, { type FastifyInstance, type FastifyRequest, type LightMyRequestResponse } from 'fastify';

export const BOARD_PATH = '/admin/queues';

/** Bull Board, on a Fastify of its own that never listens. On ours, its routes would bypass Nest's guards. */
@Injectable()
export class QueueBoard {
  /** By whether it is read-only, as a viewer's is. */
  private readonly servers = new Map<boolean, Promise<FastifyInstance>>();

  constructor(private readonly queues: Queues) {}

  async answer({ method, url, body, caller }: FastifyRequest): Promise<LightMyRequestResponse> {
    const readOnly = caller?.kind !== 'system_admin' || caller.viewer;
    const server = this.servers.get(readOnly) ?? this.load(readOnly);
    this.servers.set(readOnly, server);
    return (await server).inject({ method: method as 'GET' | 'PUT', url, body: body as object | undefined });
  }

  /** At the first visit, since most processes never have one. */
  private async load(readOnlyMode: boolean): Promise<FastifyInstance> {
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
    const queues = this.queues.all.map((queue) => new BullMQAdapter(queue, { readOnlyMode }));
    createBullBoard({ queues, serverAdapter, options: { uiConfig } });
    const server = Fastify();
    await server.register(serverAdapter.registerPlugin(), { prefix: BOARD_PATH });
    return server;
  }
}
