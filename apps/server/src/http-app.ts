import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { addStandingShortCut, RouteList } from '@standing/access-guard';
import { ProviderErrorFilter } from '@standing/billing';
import { Clock, createHttpApp, type Foundation, Idempotency, Problem, RateLimits } from '@standing/platform';
import type { onRequestHookHandler } from 'fastify';
import { API_REFERENCE_PATHS, serveApiReference } from './api-reference';
import { AppModule } from './app.module';

/** The server with all its routes, not yet listening. */
export async function createServer(foundation: Foundation): Promise<NestFastifyApplication> {
  const app = await createHttpApp(AppModule.forRoot(foundation), foundation.settings);
  const fastify = app.getHttpAdapter().getInstance();
  const [routes, limits, idempotency] = [app.get(RouteList), app.get(RateLimits), app.get(Idempotency)];
  const clock = app.get(Clock);
  const stamp: onRequestHookHandler = (_request, reply, done) => {
    reply.header('standing-time', clock.iso());
    done();
  };

  fastify.addHook('onRoute', (route) => {
    routes.add(route, API_REFERENCE_PATHS.test(route.url));
    limits.watch(route);
    idempotency.watch(route);
    if (route.url.startsWith('/v1/')) route.onRequest = [route.onRequest ?? [], stamp].flat();
  });
  if (foundation.settings.role === 'worker') {
    fastify.addHook('onRequest', ({ url }, _reply, done) =>
      done(
        /^\/(health\/|metrics)/.test(url)
          ? undefined
          : new Problem(404, 'not_found', 'This process is a worker.'),
      ),
    );
  }
  // At this level every request is logged, which takes Fastify.
  if (foundation.settings.logLevel !== 'debug') addStandingShortCut(app, fastify.server);
  app.useGlobalFilters(new ProviderErrorFilter());
  serveApiReference(app);

  await app.init();
  await fastify.ready();
  return app;
}
