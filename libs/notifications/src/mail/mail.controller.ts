import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { AccountWriter, living, newestFirst } from '@standing/accounts';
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
  rowNumber,
} from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { Mail, MAIL_KINDS, MAIL_STATUSES } from './mail.entity';
import { SEND } from './mail-outbox';

const filter = z.object({
  accountId: z.string().optional(),
  status: z.enum(MAIL_STATUSES).optional(),
  kind: z.enum(MAIL_KINDS).optional(),
  ...paging,
});

const mailSchema = z
  .object({
    id: z.int(),
    accountId: z.string().nullable(),
    kind: z.enum(MAIL_KINDS),
    to: z.string().nullable(),
    subject: z.string().nullable().describe('Known from the first attempt'),
    status: z.enum(MAIL_STATUSES),
    attempts: z.int(),
    lastError: z.string().nullable(),
    messageId: z.string(),
    createdAt: z.iso.datetime(),
    sentAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Mail' });
type MailView = z.output<typeof mailSchema>;

const view = ({
  account,
  kind,
  subject,
  status,
  attempts,
  lastError,
  messageId,
  ...mail
}: Mail): MailView => ({
  id: mail.number,
  accountId: account?.id ?? null,
  kind,
  to: mail.address ?? account?.email ?? null,
  subject,
  status,
  attempts,
  lastError,
  messageId,
  createdAt: mail.createdAt.toISOString(),
  sentAt: (status === 'sent' && mail.finishedAt?.toISOString()) || null,
});

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/mail')
export class MailController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
    private readonly audit: Audit,
  ) {}

  @Get()
  @ApiOperation({ summary: 'List mail, newest first. Bodies are not kept' })
  @ApiOkResponse({ standardSchema: listSchema(mailSchema) })
  list(@Query({ schema: filter }) given: z.output<typeof filter>): Promise<List<MailView>> {
    return newestFirst(this.dataSource, Mail, given, view);
  }

  @Post(':id/retry')
  @HttpCode(200)
  @ApiOperation({ summary: 'Try a failed mail again' })
  @ApiOkResponse({ standardSchema: mailSchema })
  retry(
    @Param('id', { schema: rowNumber }) number: number,
    @CurrentCaller() { actor }: Caller,
  ): Promise<MailView> {
    return this.dataSource.transaction(async (tx) => {
      const mail = await tx.findOneBy(Mail, { number });
      if (!mail) throw Problem.notFound('mail');
      const { accountNumber, kind } = mail;
      const account = living(await this.accountWriter.lock(tx, accountNumber));
      const { affected } = await tx.update(
        Mail,
        { number, status: 'failed' },
        { status: 'pending', finishedAt: null },
      );
      if (!affected) throw new Problem(409, 'mail_not_failed', 'Only a failed mail can be tried again.');
      await this.audit.record(tx, {
        accountNumber,
        actor,
        action: 'mail.retried',
        details: { mail: number, kind },
      });
      await this.jobs.schedule(tx, SEND.request(accountNumber));
      return view({ ...mail, account, status: 'pending' });
    });
  }
}
