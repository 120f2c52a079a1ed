import { Controller, HttpCode, Param, Post, Req } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Problem } from '@standing/platform';
import type { FastifyRequest } from 'fastify';
import { ProviderRegistry } from '../providers/provider-registry';
import { WebhookAuthenticator } from './webhook-authenticator';
import { WebhookReceiver } from './webhook-receiver';

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return null;
  }
}

@ApiTags('Webhooks')
@NoAccount()
@Controller('webhooks')
export class WebhooksController {
  constructor(
    private readonly providers: ProviderRegistry,
    private readonly authenticator: WebhookAuthenticator,
    private readonly receiver: WebhookReceiver,
  ) {}

  @Post(':provider')
  @HttpCode(200)
  @RouteConfig({ rawBody: true })
  @ApiOperation({ summary: "Receive a provider's event. 200 means that it is stored" })
  async receive(
    @Param('provider') name: string,
    @Req() request: FastifyRequest<{ Body?: Buffer }>,
  ): Promise<object> {
    const provider = this.providers.find(name);
    if (!provider) throw Problem.notFound('provider');
    const body = request.body ?? Buffer.alloc(0);
    await this.authenticator.check(provider, body, request);
    const event = provider.readEvent(parseJson(body));
    if (!event) throw Problem.invalid('The body', 'is not an event');
    await this.receiver.store(provider.name, event, body);
    return { received: true };
  }
}
