import type { INestApplication } from '@nestjs/common';
import { Standings } from '@standing/accounts';
import { CallerGuard, isAmong } from '@standing/identity';
import { type Audience, Clock, iso } from '@standing/platform';
import type { FastifyInstance, onRequestHookHandler } from 'fastify';

const STANDING_ROUTE = '/v1/accounts/:accountId/standing';
const STANDING_AUDIENCES: Audience[] = ['product', 'member'];

/** Stamps the product API with the service's clock, and gives the standing route a short cut. */
export function addProductApiHooks(app: INestApplication, fastify: FastifyInstance): void {
  const [clock, callers, standings] = [app.get(Clock), app.get(CallerGuard), app.get(Standings)];
  let stamped = { at: 0, text: '' };

  const stamp: onRequestHookHandler = (_request, reply, done) => {
    const at = clock.now();
    if (at !== stamped.at) stamped = { at, text: iso(at) };
    reply.header('standing-time', stamped.text);
    done();
  };

  // Nest's pipeline costs more than the answer does. Whatever this does not answer goes on to the controller.
  const answerFromMemory: onRequestHookHandler = (request, reply, done) => {
    const { accountId } = request.params as { accountId: string };
    const held = request.url.includes('?') ? undefined : standings.peek(accountId);
    const caller = held && callers.bearerOf(request);
    if (!held || !caller || !isAmong(caller, STANDING_AUDIENCES, accountId)) return done();
    reply.header('content-type', 'application/json; charset=utf-8').send(held.json);
  };

  fastify.addHook('onRoute', (route) => {
    if (!route.url.startsWith('/v1/')) return;
    route.onRequest = [
      route.onRequest ?? [],
      stamp,
      route.url === STANDING_ROUTE ? answerFromMemory : [],
    ].flat();
  });
}
