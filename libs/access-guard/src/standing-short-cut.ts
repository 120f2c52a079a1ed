import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import type { INestApplication } from '@nestjs/common';
import { StandingCache } from '@standing/accounts';
import { CallerGuard, isAmong } from '@standing/identity';
import { type Audience, Clock } from '@standing/platform';

const STANDING_PATH = /^\/v1\/accounts\/([^/?#;]+)\/standing$/;
const AUDIENCES: Audience[] = ['product', 'member'];

/**
 * Answers `GET .../standing` from memory before routing, which costs more than the answer does.
 * It refuses nothing: whatever it does not answer goes on to the controller.
 */
export function addStandingShortCut(app: INestApplication, server: Server): void {
  const [clock, callers, standings] = [app.get(Clock), app.get(CallerGuard), app.get(StandingCache)];

  function standingFor(request: IncomingMessage): string | undefined {
    const segment = STANDING_PATH.exec(request.url ?? '')?.[1];
    if (segment === undefined) return undefined;
    try {
      const accountId = segment.includes('%') ? decodeURIComponent(segment) : segment;
      const caller = callers.bearerOf(request);
      return caller && isAmong(caller, AUDIENCES, accountId) ? standings.peek(accountId)?.json : undefined;
    } catch {
      return undefined;
    }
  }

  const [route] = server.listeners('request') as [RequestListener];
  server.off('request', route).on('request', (request: IncomingMessage, response: ServerResponse) => {
    // While the server stops, Fastify closes each connection after its next reply.
    const json = request.method === 'GET' && server.listening && standingFor(request);
    if (!json) return route(request, response);
    const headers = {
      'standing-time': clock.iso(),
      'content-type': 'application/json; charset=utf-8',
      'content-length': Buffer.byteLength(json),
    };
    response.writeHead(200, headers).end(json);
  });
}
