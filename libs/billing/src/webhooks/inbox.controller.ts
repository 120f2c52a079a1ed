import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { newestFirst } from '@standing/accounts';
import { Audit } from '@standing/audit';
import { Jobs } from '@standing/jobs';
import {
  Allow,
  type Caller,
  CurrentCaller,
  type List,
  listSchema,
  paging,
  Problem,
  query,
  rowNumber,
} from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { READ_SUBJECT } from '../providers/read-jobs';
import { EVENT_STATUSES, WebhookEvent } from './webhook-event.entity';

const filter = z.object({
  status: z.enum(EVENT_STATUSES).optional(),
  provider: z.string().optional(),
  accountId: z.string().optional(),
  ...paging,
});

const summary = z
  .object({
    id: z.int(),
    provider: z.string(),
    eventId: z.string(),
    type: z.string(),
    subject: z.string().nullable(),
    status: z.enum(EVENT_STATUSES),
    attempts: z.int(),
    lastError: z.string().nullable(),
    accountId: z.string().nullable(),
    accountName: z.string().nullable(),
    receivedAt: z.iso.datetime(),
    handledAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'WebhookEvent' });
const detail = summary.extend({ payload: z.string().nullable() }).meta({ id: 'WebhookEventDetail' });
const replayed = z.object({ replayed: z.int() }).meta({ id: 'ReplayedEvents' });

type Summary = z.output<typeof summary>;
type Detail = z.output<typeof detail>;

function view(event: WebhookEvent): Summary {
  const {
    number,
    provider,
    eventId,
    type,
    subject,
    status,
    attempts,
    lastError,
    receivedAt,
    handledAt,
    account,
  } = event;
  const about = { accountId: account?.id ?? null, accountName: account?.name ?? null };
  return {
    id: number,
    provider,
    eventId,
    type,
    subject,
    status,
    attempts,
    lastError,
    ...about,
    receivedAt: receivedAt.toISOString(),
    handledAt: handledAt?.toISOString() ?? null,
  };
}

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/webhook-events')
export class InboxController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: Jobs,
    private readonly audit: Audit,
  ) {}

  @Get()
  @ApiOperation({ summary: 'List received webhooks, newest first' })
  @ApiOkResponse({ standardSchema: listSchema(summary) })
  list(@Query({ schema: filter }) given: z.output<typeof filter>): Promise<List<Summary>> {
    return newestFirst(this.dataSource, WebhookEvent, given, view);
  }

  @Get(':id')
  @ApiOperation({ summary: 'Read one, with its payload as text' })
  @ApiOkResponse({ standardSchema: detail })
  async get(@Param('id', { schema: rowNumber }) number: number): Promise<Detail> {
    const event = await this.dataSource.manager
      .createQueryBuilder(WebhookEvent, 'event')
      .addSelect('event.payload')
      .leftJoinAndSelect('event.account', 'account')
      .where({ number })
      .getOne();
    if (!event) throw Problem.notFound('webhook_event');
    return { ...view(event), payload: event.payload?.toString() ?? null };
  }

  @Post('replay')
  @HttpCode(200)
  @ApiOperation({ summary: 'Replay every failed event' })
  @ApiOkResponse({ standardSchema: replayed })
  async replayFailed(@CurrentCaller() { actor }: Caller): Promise<z.output<typeof replayed>> {
    return { replayed: await this.requeue(null, actor) };
  }

  @Post(':id/replay')
  @HttpCode(200)
  @ApiOperation({ summary: 'Replay one event: read its subscription again' })
  @ApiOkResponse({ standardSchema: detail })
  async replay(
    @Param('id', { schema: rowNumber }) number: number,
    @CurrentCaller() { actor }: Caller,
  ): Promise<Detail> {
    await this.requeue(number, actor);
    return this.get(number);
  }

  private requeue(number: number | null, actor: string): Promise<number> {
    return this.dataSource.transaction(async (tx) => {
      const events = await query<{ provider: string; subject: string }>(
        tx,
        `UPDATE webhook_events SET status = 'pending', attempts = 0, handled_at = NULL
         WHERE subject IS NOT NULL AND (number = $1 OR ($1 IS NULL AND status = 'failed')) RETURNING provider, subject`,
        [number],
      );
      if (events.length === 0) return 0;
      await this.jobs.scheduleAll(
        tx,
        events.map(({ provider, subject }) => READ_SUBJECT.for(provider).request(subject)),
      );
      const details = { event: number, count: events.length };
      await this.audit.record(tx, { accountNumber: null, actor, action: 'webhook.replayed', details });
      return events.length;
    });
  }
}
