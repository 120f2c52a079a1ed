import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import { Config, sendProblem } from '@standing/platform';
import type { FastifyReply } from 'fastify';

/** Lets the product's own pages read a reply. As a filter it does so for refusals, such as of an expired token. */
@Catch()
export class ProductOrigin implements ExceptionFilter {
  private readonly origins: string[];

  constructor({ product }: Config) {
    this.origins = [product.url, product.billingUrl].map((url) => new URL(url).origin);
  }

  allow(reply: FastifyReply): FastifyReply {
    const { origin = '' } = reply.request.headers;
    reply.header('vary', 'Origin');
    if (!this.origins.includes(origin)) return reply;
    return reply.headers({
      'access-control-allow-origin': origin,
      'access-control-allow-headers': 'Authorization',
      'access-control-expose-headers': 'Standing-Time',
      'access-control-max-age': 7200,
    });
  }

  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(this.allow(host.switchToHttp().getResponse<FastifyReply>()), error);
  }
}
