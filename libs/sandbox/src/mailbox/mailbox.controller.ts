import {
  type ArgumentsHost,
  Catch,
  Controller,
  type ExceptionFilter,
  Get,
  Query,
  Res,
  UseFilters,
} from '@nestjs/common';
import { ApiExcludeEndpoint, ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import {
  Allow,
  asPage,
  type List,
  listOf,
  paging,
  Problem,
  rowNumber,
  sendProblem,
  Settings,
} from '@standing/platform';
import type { FastifyReply } from 'fastify';
import { Liquid } from 'liquidjs';
import { z } from 'zod';
import { Mailbox, type Received } from './mailbox';

const to = z.string().trim().optional();
const filter = z.object({
  to,
  kind: z.string().optional(),
  ...paging,
  limit: paging.limit.unwrap().default(1000),
});
const visit = z.object({
  to,
  id: rowNumber.optional(),
  part: z.enum(['html', 'text']).default('html'),
  ...paging,
});

const liquid = new Liquid({ root: __dirname, outputEscape: 'escape', cache: true, timezoneOffset: 0 });

const sendPage = async (reply: FastifyReply, status: number, scope: object): Promise<void> =>
  asPage(
    reply,
    { defaultSrc: ["'none'"], styleSrc: ["'unsafe-inline'"], imgSrc: ['*', 'data:'] },
    { referrerPolicy: { policy: 'same-origin' } },
  )
    .status(status)
    .send(await liquid.renderFile('mailbox.liquid', scope));

@Catch(Problem)
class SignInFirst implements ExceptionFilter {
  async catch(problem: Problem, host: ArgumentsHost): Promise<void> {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    if (problem.status === 401) await sendPage(reply, 401, { signedOut: true });
    else sendProblem(reply, problem);
  }
}

@ApiTags('Sandbox')
@NoAccount()
@Allow('system_admin')
@Controller('sandbox')
export class MailboxController {
  constructor(
    private readonly mailbox: Mailbox,
    private readonly settings: Settings,
  ) {}

  @Get('mail')
  @ApiOperation({ summary: 'Read the latest mail, in the order in which it arrived' })
  async list(@Query({ schema: filter }) query: z.output<typeof filter>): Promise<List<Received>> {
    const { data, total } = await this.mailbox.list(query);
    return listOf(data.reverse(), total);
  }

  @Get('mailbox')
  @UseFilters(SignInFirst)
  @ApiExcludeEndpoint()
  async page(
    @Query({ schema: visit }) query: z.output<typeof visit>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { data: mails, total } = await this.mailbox.list(query);
    const open = query.id ? await this.mailbox.find(query.id) : mails[0];
    const framed = open?.html.replace(/<head[^>]*>|^(?![^]*<head)/i, '$&<base target="_blank">');
    await sendPage(reply, 200, {
      ...query,
      mails,
      total,
      open,
      framed,
      smtp: Boolean(this.settings.env.SMTP_URL),
    });
  }
}
