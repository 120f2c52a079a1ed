import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { asPage, Config, Settings } from '@standing/platform';
import type { Standing } from '@standing/sdk';
import type { FastifyReply } from 'fastify';
import { Liquid } from 'liquidjs';

@Injectable()
export class Views {
  private readonly liquid = new Liquid({
    root: join(__dirname, 'templates'),
    extname: '.liquid',
    outputEscape: 'escape',
    cache: true,
  });

  constructor(
    private readonly config: Config,
    private readonly settings: Settings,
  ) {}

  async render(reply: FastifyReply, template: string, scope: object): Promise<void> {
    const { publicUrl: standingUrl } = this.settings;
    // The guard leaves the standing on the request.
    const { standing } = reply.request as { standing?: Standing };
    const globals = { product: this.config.product, standingUrl, standing };
    await asPage(
      reply,
      { defaultSrc: ["'self'", standingUrl], imgSrc: ['data:'] },
      { referrerPolicy: { policy: 'same-origin' } },
    ).send(await this.liquid.renderFile(template, scope, { globals }));
  }
}
