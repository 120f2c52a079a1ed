import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Controller, Get, Param, Req, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { asPage, Problem, randomToken } from '@standing/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';

const BUILT = join(__dirname, '../../../web/backoffice');

/** The nonce is for the styles that Emotion writes. No script needs one, and so none gets it. */
const policyWith = (nonce: string): Record<string, string[]> => ({
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'", `'nonce-${nonce}'`],
  imgSrc: ["'self'"],
  fontSrc: ["'self'"],
  connectSrc: ["'self'"],
  formAction: ["'none'"],
});

/** Serves the backoffice's files, which hold no data. */
@ApiExcludeController()
@NoAccount()
@Controller('admin')
export class BackofficeController {
  @Get()
  async page(@Res() reply: FastifyReply): Promise<void> {
    const nonce = randomToken();
    const html = await readFile(join(BUILT, 'index.html'), 'utf8').catch(() => {
      throw new Problem(503, 'not_built', 'The backoffice has not been built. Run `npm run build`.');
    });
    await asPage(reply, policyWith(nonce), { crossOriginOpenerPolicy: true }).send(
      html.replace('{nonce}', nonce),
    );
  }

  /** A trailing slash, or a page's address typed without its `#`. */
  @Get('*')
  async toPage(@Req() { url }: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    const page = url.slice('/admin/'.length);
    if (/^(api|assets)\b/.test(page)) throw new Problem(404, 'not_found', 'There is no such route.');
    await reply.redirect(page ? `/admin#/${page}` : '/admin', 302);
  }

  @Get('assets/:file')
  async asset(@Param('file') file: string, @Res() reply: FastifyReply): Promise<void> {
    if (!/^\w[\w.-]{0,100}$/.test(file)) throw Problem.notFound('file');
    await reply
      .header('x-content-type-options', 'nosniff')
      .sendFile(file, join(BUILT, 'assets'), { immutable: true, maxAge: '1y' });
  }
}
