import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { newestFirst } from '@standing/accounts';
import { Allow, type Caller, CurrentCaller, type List, paging, rowNumber, text } from '@standing/platform';
import { NoAccount } from '@standing/sdk/nest';
import { DataSource, IsNull, Not } from 'typeorm';
import { z } from 'zod';
import { Alert } from './alert.entity';
import { Alerts } from './alerts';

const filter = z.object({
  status: z.enum(['open', 'resolved', 'all']).default('open'),
  kind: z.string().optional(),
  accountId: z.string().optional(),
  ...paging,
});
const resolution = z.object({ note: text(2000).optional() });

const view = (alert: Alert): object => {
  const { number, kind, message, count, raisedAt, lastSeenAt, resolvedAt, resolvedBy, note, account } = alert;
  const about = { accountId: account?.id ?? null, accountName: account?.name ?? null };
  const status = resolvedAt ? 'resolved' : 'open';
  return {
    id: number,
    kind,
    status,
    message,
    ...about,
    count,
    raisedAt,
    lastSeenAt,
    resolvedAt,
    resolvedBy,
    note,
  };
};

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/alerts')
export class AlertsController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly alerts: Alerts,
  ) {}

  @Get()
  @ApiOperation({ summary: 'List alerts, newest first' })
  list(@Query({ schema: filter }) { status, ...rest }: z.output<typeof filter>): Promise<List<object>> {
    const resolvedAt = { open: IsNull(), resolved: Not(IsNull()), all: undefined }[status];
    return newestFirst(this.dataSource, Alert, { ...rest, resolvedAt }, view);
  }

  @Post(':id/resolve')
  @HttpCode(200)
  @ApiOperation({ summary: 'Resolve an alert, with a note' })
  async resolve(
    @Param('id', { schema: rowNumber }) number: number,
    @Body({ schema: resolution }) { note }: z.output<typeof resolution>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<object> {
    await this.alerts.resolve(number, actor, note);
    return view(
      await this.dataSource.manager.findOneOrFail(Alert, { where: { number }, relations: { account: true } }),
    );
  }
}
