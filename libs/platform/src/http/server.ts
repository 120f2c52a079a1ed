import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import fastifyCookie from '@fastify/cookie';
import fastifyStatic from '@fastify/static';
import {
  type ArgumentMetadata,
  type DynamicModule,
  Logger,
  StandardSchemaValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { z } from 'zod';
import { pathOf } from '../config/explain-issue';
import type { Settings } from '../config/settings';
import { withRequestId } from '../request-id';
import { BODY_LIMIT, parseBodies } from './body';
import { ReplayFilter } from './idempotency';
import { Problem, ProblemFilter, sendProblem } from './problem';

class ValidationPipe extends StandardSchemaValidationPipe {
  constructor() {
    super({
      transform: true,
      exceptionFactory: (issues) => {
        const issue = issues[0] as z.core.$ZodIssue;
        return Problem.invalid(pathOf(issue).join('.') || 'The input', issue.message);
      },
    });
  }

  /** A POST without a body is one without fields. */
  override transform<T>(value: T, metadata: ArgumentMetadata): Promise<T> {
    return super.transform(metadata.type === 'body' && value === undefined ? ({} as T) : value, metadata);
  }
}

/** The proxy's or the caller's, so that their logs and ours match. It goes into log lines, and so must be a plain word. */
function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
}

export async function createHttpApp(
  module: DynamicModule,
  settings: Settings,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    bodyLimit: BODY_LIMIT,
    trustProxy: settings.trustedProxies,
    requestTimeout: 60_000,
    skipMiddie: true,
    genReqId: requestIdOf,
    routerOptions: { maxParamLength: 2048 },
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) => sendProblem(reply, error),
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  fastify.decorateRequest('caller', null);
  fastify.addHook('onRequest', ({ id, url }, reply, done) => {
    reply.header('x-request-id', id);
    withRequestId(id, () =>
      done(url.includes('%00') ? Problem.invalid('The URL', 'must not hold a NUL') : undefined),
    );
  });
  if (settings.logLevel === 'debug') logRequests(fastify);
  parseBodies(fastify);
  await fastify.register(fastifyCookie, { hook: false });
  // Only for `reply.sendFile`: files are served by controllers, under the guard like any route.
  await fastify.register(fastifyStatic, { serve: false });

  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, {
    bodyParser: false,
    abortOnError: false,
  });
  return app.useGlobalFilters(new ProblemFilter(), new ReplayFilter()).useGlobalPipes(new ValidationPipe());
}

/** By the route's pattern, since a URL can hold a token. */
function logRequests(fastify: FastifyInstance): void {
  const logger = new Logger('Http');
  fastify.addHook('onResponse', ({ id, method, routeOptions }, { statusCode, elapsedTime }, done) => {
    logger.debug({
      msg: 'request',
      requestId: id,
      method,
      route: routeOptions.url,
      status: statusCode,
      ms: Math.round(elapsedTime),
    });
    done();
  });
}
