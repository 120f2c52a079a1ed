import {
  applyDecorators,
  type ArgumentsHost,
  Catch,
  Controller,
  type ExceptionFilter,
  HttpException,
  UseFilters,
} from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Problem, sendProblem } from '@standing/platform';
import type { FastifyReply } from 'fastify';
import { Views } from './views';

/** Turns the guard's refusals, and our own, into pages. */
@Catch(Problem, HttpException)
class RefusalPages implements ExceptionFilter {
  constructor(private readonly views: Views) {}

  async catch(error: Problem | HttpException, host: ArgumentsHost): Promise<void> {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const path = reply.request.url.split('?')[0] ?? '';
    if (path.startsWith('/example/api/')) return sendProblem(reply, error);
    const refusal = (error instanceof Problem ? error.toJSON() : error.getResponse()) as {
      status: number;
      code: string;
    };
    if (refusal.status === 401) reply.redirect(`/example/sign-in?next=${encodeURIComponent(path)}`, 302);
    else await this.views.render(reply.status(refusal.status), 'refusal', { refusal });
  }
}

export const PageController = (path: string): ClassDecorator =>
  applyDecorators(Controller(path), UseFilters(RefusalPages), ApiExcludeController());
