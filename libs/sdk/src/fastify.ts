import type { FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify';
import type { StandingClient } from './client/client';
import { type GuardOptions, RemotePort } from './client/remote-port';
import { enforce, type Refusal } from './enforce';
import type { RouteRule } from './rules';
import type { Standing } from './standing';

declare module 'fastify' {
  interface FastifyRequest {
    /** The standing by which the guard let this request in. */
    standing?: Standing;
  }
  interface FastifyContextConfig {
    standing?: RouteRule;
  }
}

const UNMARKED: RouteRule = {};

/** Checks every route of the instance, after your sign-in hooks. A route's marker is its `config.standing`. */
export const guard: FastifyPluginCallback<GuardOptions<FastifyRequest> & { client: StandingClient }> = (
  fastify,
  options,
  ready,
) => {
  const port = new RemotePort(options.client, options);
  fastify.decorateRequest('standing', undefined);
  fastify.addHook('preHandler', (request, reply, done) => {
    if (request.is404) return done();
    const outcome = enforce(port, request, request.method, request.routeOptions.config.standing ?? UNMARKED);
    if (outcome instanceof Promise) outcome.then((refusal) => answer(refusal, reply, done), done);
    else answer(outcome, reply, done);
  });
  ready();
};

// Fastify would otherwise keep the hook inside the plugin, where there is no route.
Object.assign(guard, { [Symbol.for('skip-override')]: true });

function answer(refusal: Refusal | null, reply: FastifyReply, done: () => void): void {
  if (refusal) reply.status(refusal.status).headers(refusal.headers).send(JSON.stringify(refusal.body));
  else done();
}
