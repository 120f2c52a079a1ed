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
import type { FastifyReply, FastifyRequest, LightMyRequestResponse } from 'fastify';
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

/** Sends a browser that is not signed in to the sign-in page. The board's page shows a refusal only if it has an `error`. */
@Catch(Problem)
class BoardProblemFilter implements ExceptionFilter {
  catch({ status, code, message, extra }: Problem, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    if (status === 401 && reply.request.headers.accept?.includes('text/html')) reply.redirect('/admin', 302);
    else sendProblem(reply, new Problem(status, code, message, { ...extra, error: message }));
  }
}

@ApiExcludeController()
@NoAccount()
@Allow('system_admin')
@UseFilters(BoardProblemFilter)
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
    await this.send(reply, await this.board.answer(request));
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
    const values = Object.entries(request.body ?? {}).filter(([, value]) => typeof value === 'number');
    const details = { ...Object.fromEntries(values.filter(([key]) => LIMITS.includes(key))), queue, change };
    const record = (action: string): Promise<unknown> =>
      this.audit.record(this.dataSource.manager, { accountNumber: null, actor, action, details });
    // First, so that no change can go unrecorded.
    await record('queue.changed');
    const answer = await this.board.answer(request);
    if (answer.statusCode >= 400) await record('queue.change_failed');
    await this.send(reply, answer);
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

  private async send(reply: FastifyReply, answer: LightMyRequestResponse): Promise<void> {
    const { statusCode, headers, rawPayload } = answer;
    const type = headers['content-type']?.toString() ?? 'application/json';
    reply.status(statusCode).type(type);
    if (!type.startsWith('text/html')) return reply.send(rawPayload);
    await this.signIns.offerCsrfCookie(reply.request, asPage(reply, POLICY), BOARD_PATH);
    return reply.send(rawPayload.toString().replace(FOREIGN_LINK, ''));
  }
}
