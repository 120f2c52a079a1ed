import { Controller, Get, Headers, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiNoContentResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { StandingCache } from '@standing/accounts';
import { Allow, refusals } from '@standing/platform';
import { enforce, type GuardPort, type Refusal, type Standing } from '@standing/sdk';
import { NoAccount } from '@standing/sdk/nest';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { InProcessPort } from '../in-process-port';
import { readMarker } from './marker';

const options = z.object({
  refuseWith: z
    .literal('403')
    .optional()
    .describe('For nginx: every refusal is a 403, with the real one in headers'),
});

/** The guard, for a proxy in front of a product in any language. */
@ApiTags('Guard')
@NoAccount()
@Controller('v1/forward-auth')
export class ForwardAuthController {
  constructor(
    private readonly cache: StandingCache,
    private readonly local: InProcessPort,
  ) {}

  @Get()
  @Allow('product')
  @ApiOperation({ summary: "Check a request for a proxy: 204, or the guard's refusal" })
  @ApiHeader({ name: 'X-Standing-Account', description: "The account's id" })
  @ApiHeader({
    name: 'X-Forwarded-Method',
    description: "The request's method. Without it, the request is a write",
  })
  @ApiHeader({
    name: 'X-Standing-Route',
    description: 'The marker, such as `public` or `read, feature=insights`',
  })
  @ApiNoContentResponse({ description: 'Allowed. The headers X-Standing-State, -Access and -Plan tell more' })
  async check(
    @Headers() headers: Record<string, string | undefined>,
    @Query({ schema: options }) { refuseWith }: z.output<typeof options>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const accountId = headers['x-standing-account'];
    const marker = readMarker(headers['x-standing-route'] ?? '');
    const visitor = marker.visitor ?? marker.kind === 'public';
    const held = accountId && marker.kind !== 'no_account' ? await this.cache.get(accountId) : null;
    const port: GuardPort<object> = {
      requester: () => (accountId ? { accountId, visitor } : null),
      standing: () => held?.standing ?? null,
      billingUrl: this.local.billingUrl,
      pausedUrl: this.local.pausedUrl,
    };
    const refusal = await enforce(port, {}, headers['x-forwarded-method']?.toUpperCase() ?? 'POST', marker);

    if (held?.stale) reply.header('Standing-Stale', 'true');
    if (refusal) refusals.inc({ code: refusal.body.code });
    if (!refusal) reply.status(204).headers(describe(held?.standing)).send();
    else if (refuseWith) reply.status(403).headers(wrap(refusal)).send();
    else reply.status(refusal.status).headers(refusal.headers).send(JSON.stringify(refusal.body));
  }
}

const describe = (standing: Standing | undefined): Record<string, string> => ({
  'Cache-Control': 'no-store',
  'X-Standing-State': standing?.state ?? '',
  'X-Standing-Access': standing?.access ?? '',
  'X-Standing-Plan': standing?.plan ?? '',
});

/** nginx drops the body of the answer, and a header takes only ASCII. */
const wrap = ({ status, headers, body }: Refusal): Record<string, string> => ({
  ...headers,
  'X-Standing-Status': String(status),
  'X-Standing-Refusal': JSON.stringify(body).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  ),
});
