import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { newestFirst } from '@standing/accounts';
import {
  Allow,
  type Caller,
  CurrentCaller,
  line,
  type List,
  listSchema,
  paging,
  Problem,
  rowNumber,
} from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { Delivery, DELIVERY_STATUSES } from './delivery.entity';
import { DeliverySender } from './delivery-sender';

const filter = z.object({
  status: z.enum(DELIVERY_STATUSES).optional(),
  endpoint: line(40).optional(),
  accountId: z.string().optional(),
  ...paging,
});

const summary = z
  .object({
    id: z.int(),
    endpoint: z.string(),
    eventId: z.string(),
    type: z.string(),
    accountId: z.string().nullable(),
    accountName: z.string().nullable(),
    version: z.int(),
    status: z.enum(DELIVERY_STATUSES),
    attempts: z.int(),
    responseStatus: z.int().nullable(),
    lastError: z.string().nullable(),
    createdAt: z.iso.datetime(),
    lastAttemptAt: z.iso.datetime().nullable(),
    nextAttemptAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Delivery' });
const detail = summary.extend({ payload: z.string().nullable() }).meta({ id: 'DeliveryDetail' });
const replayed = z.object({ replayed: z.int() }).meta({ id: 'ReplayedDeliveries' });

type Summary = z.output<typeof summary>;
type Detail = z.output<typeof detail>;

const view = (delivery: Delivery): Summary => ({
  id: delivery.number,
  endpoint: delivery.endpoint,
  eventId: delivery.eventId,
  type: delivery.type,
  accountId: delivery.account?.id ?? null,
  accountName: delivery.account?.name ?? null,
  version: delivery.version,
  status: delivery.status,
  attempts: delivery.attempts,
  responseStatus: delivery.responseStatus,
  lastError: delivery.lastError,
  createdAt: delivery.createdAt.toISOString(),
  lastAttemptAt: delivery.lastAttemptAt?.toISOString() ?? null,
  nextAttemptAt: delivery.nextAttemptAt?.toISOString() ?? null,
});

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/deliveries')
export class DeliveriesController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly sender: DeliverySender,
  ) {}

  @Get()
  @ApiOperation({ summary: 'List the deliveries of outgoing webhooks, newest first' })
  @ApiOkResponse({ standardSchema: listSchema(summary) })
  list(@Query({ schema: filter }) given: z.output<typeof filter>): Promise<List<Summary>> {
    return newestFirst(this.dataSource, Delivery, given, view);
  }

  @Get(':id')
  @ApiOperation({ summary: 'Read one, with its payload as text' })
  @ApiOkResponse({ standardSchema: detail })
  async get(@Param('id', { schema: rowNumber }) number: number): Promise<Detail> {
    const delivery = await this.find(number);
    return { ...view(delivery), payload: delivery.payload };
  }

  @Post('replay')
  @HttpCode(200)
  @ApiOperation({ summary: 'Send every failed delivery again' })
  @ApiOkResponse({ standardSchema: replayed })
  async replayFailed(@CurrentCaller() { actor }: Caller): Promise<z.output<typeof replayed>> {
    return { replayed: await this.sender.replayFailed(actor) };
  }

  @Post(':id/replay')
  @HttpCode(200)
  @ApiOperation({ summary: 'Send one delivery again, with the same id and payload' })
  @ApiOkResponse({ standardSchema: detail })
  async replay(
    @Param('id', { schema: rowNumber }) number: number,
    @CurrentCaller() { actor }: Caller,
  ): Promise<Detail> {
    await this.sender.replay(await this.find(number), actor);
    return this.get(number);
  }

  private async find(number: number): Promise<Delivery> {
    const [delivery] = await this.dataSource.manager.find(Delivery, {
      where: { number },
      relations: { account: true },
    });
    if (!delivery) throw Problem.notFound('delivery');
    return delivery;
  }
}
