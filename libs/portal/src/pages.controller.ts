import { join } from 'node:path';
import { Controller, Get, Param, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Wording } from './browser';
import { Pages, WEB_ROOT } from './pages';

const fileName = z
  .string()
  .max(100)
  .regex(/^[\w-]+\.\w+$/, 'must be the name of a file');

@ApiExcludeController()
@NoAccount()
@Controller()
export class PagesController {
  constructor(private readonly pages: Pages) {}

  @Get('billing')
  billing(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    return this.pages.render(reply, 'billing');
  }

  @Get('billing/paused')
  paused(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    return this.pages.render(reply, 'paused');
  }

  @Get('verify')
  verify(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    return this.pages.render(reply, 'verify');
  }

  @Get('billing/banner.js')
  async banner(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const script = await this.pages.bannerScript();
    reply.type('text/javascript; charset=utf-8').headers({
      'cache-control': 'public, max-age=300',
      'cross-origin-resource-policy': 'cross-origin',
    });
    return script;
  }

  @Get('billing/wording.json')
  wording(): Wording {
    return this.pages.wording;
  }

  @Get('billing/assets/:file')
  async asset(@Param('file', { schema: fileName }) file: string, @Res() reply: FastifyReply): Promise<void> {
    await reply.sendFile(file, join(WEB_ROOT, 'portal'));
  }
}
