import { Controller, Get, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Problem } from '@standing/platform';
import type { FastifyReply } from 'fastify';

/** People and proxies add a slash to a page's address. The browser keeps the fragment, and so the token. */
@ApiExcludeController()
@NoAccount()
@Controller()
export class TrailingSlashController {
  @Get(['billing/*', 'verify/*', 'example/*'])
  async toPage(@Res() reply: FastifyReply): Promise<void> {
    const [, path, query = ''] = /^((?:\/[\w%:@.-]+)+)\/(\?[!-~]*)?$/.exec(reply.request.url) ?? [];
    if (!path) throw new Problem(404, 'not_found', 'There is no such route.');
    await reply.header('referrer-policy', 'no-referrer').redirect(path + query, 302);
  }
}
