import {
  type ArgumentsHost,
  Catch,
  Controller,
  type ExceptionFilter,
  Get,
  Patch,
  Post,
  Put,
  Req,
  Res,
  UseFilters,
} from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Audit } from '@standing/audit';
import { SignIns } from '@standing/identity';
import { QueueConnection, Queues } from '@standing/jobs';
import { Allow, asPage, type Caller, CurrentCaller, Problem, sendProblem } from '@standing/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DataSource } from 'typeorm';
import { BOARD_PATH, QueueBoard } from './queue-board';

const API = `${BOARD_PATH}/api/`;

/**
 * What may be changed, of one queue or of all. None of it loses work, since a row in `jobs` is offered again until it
 * has run. That row also holds a job's data and its time, so jobs cannot be added or edited here.
 */
const CHANGE =
  /^queues\/(?:(?<queue>[\w.-]+)\/)?(?<change>pause|resume|promote|empty|obliterate|concurrency|rate-limit(?:\/release)?|(?:retry|clean)\/[a-z-]{1,20}|\d{1,20}\/(?:retry|clean|promote))$/;

const LIMITS = ['concurrency', 'max', 'duration'];

/** The board's page links to Google's fonts. No page of ours loads anything from elsewhere. */
const FOREIGN_LINK = /<link href="https:[^>]*>/g;

const POLICY = {
  defaultSrc: ["'self'"],
  styleSrc: ["'self'", "'unsafe-inline'"],
  imgSrc: ["'self'", 'data:'],
  baseUri: ["'self'"],
};

/** Sends a browser that is not signed in to the sign-in page. */
@Catch(Problem)
class SignInRedirect implements ExceptionFilter {
  catch(problem: Problem, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    if (problem.status === 401 && reply.request.headers.accept?.includes('text/html'))
      reply.redirect('/admin', 302);
    else sendProblem(reply, problem);
  }
}

@ApiExcludeController()
@NoAccount()
@Allow('system_admin')
@UseFilters(SignInRedirect)
@Controller(BOARD_PATH)
export class QueuesController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly audit: Audit,
    private readonly signIns: SignIns,
    private readonly connection: QueueConnection,
    private readonly queues: Queues,
    private readonly board: QueueBoard,
  ) {}

  @Get(['', '*'])
  async read(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    if (request.url.startsWith(API)) this.checkReachable();
    await this.forward(request, reply);
  }

  @Put('api/*')
  async change(
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
    @CurrentCaller() { actor }: Caller,
  ): Promise<void> {
    const { queue = null, change } = CHANGE.exec(request.url.slice(API.length))?.groups ?? {};
    if (!change) this.refuse();
    if (queue !== null && !this.queues.all.some(({ name }) => name === queue))
      throw Problem.notFound('queue');
    this.checkReachable();
    // First, so that no change can go unrecorded.
    const values = Object.entries(request.body ?? {}).filter(([, value]) => typeof value === 'number');
    const details = { ...Object.fromEntries(values.filter(([key]) => LIMITS.includes(key))), queue, change };
    await this.audit.record(this.dataSource.manager, {
      accountNumber: null,
      actor,
      action: 'queue.changed',
      details,
    });
    await this.forward(request, reply);
  }

  @Post('api/*')
  add(): never {
    return this.refuse();
  }

  @Patch('api/*')
  refuse(): never {
    throw new Problem(
      403,
      'queue_change_refused',
      'Jobs cannot be added or edited here: Standing makes them from its own records.',
    );
  }

  private checkReachable(): void {
    if (this.connection.reachable) return;
    throw new Problem(
      503,
      'queue_unavailable',
      'BullMQ cannot be reached. Workers run jobs directly meanwhile.',
      { retryAfter: 5 },
    );
  }

  private async forward(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { statusCode, headers, rawPayload } = await this.board.answer(request);
    const type = headers['content-type']?.toString() ?? 'application/json';
    reply.status(statusCode).type(type);
    if (!type.startsWith('text/html')) return reply.send(rawPayload);
    await this.signIns.offerCsrfCookie(request, asPage(reply, POLICY), BOARD_PATH);
    return reply.send(rawPayload.toString().replace(FOREIGN_LINK, ''));
  }
}
