import { Controller, Get, type OnModuleInit, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiProduces, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { BacklogMetrics } from '@standing/admin';
import { CallerGuard } from '@standing/identity';
import { Problem, readEnv, sameSecret, Settings } from '@standing/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { collectDefaultMetrics, register, Registry } from 'prom-client';
import { z } from 'zod';

@ApiTags('Operations')
@NoAccount()
@Controller('metrics')
export class MetricsController implements OnModuleInit {
  private readonly token: string | undefined;

  constructor(
    private readonly callers: CallerGuard,
    private readonly backlogs: BacklogMetrics,
    { env }: Settings,
  ) {
    this.token = readEnv(env, {
      STANDING_METRICS_TOKEN: z.string().min(32).optional(),
    }).STANDING_METRICS_TOKEN;
  }

  onModuleInit(): void {
    collectDefaultMetrics({ eventLoopMonitoringPrecision: 100 });
  }

  @Get()
  @ApiOperation({ summary: 'Prometheus metrics, for an admin key or STANDING_METRICS_TOKEN' })
  @ApiProduces('text/plain')
  async scrape(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<string> {
    this.admit(request);
    const text = await Registry.merge([register, await this.backlogs.read()]).metrics();
    reply.type(register.contentType).header('cache-control', 'no-store');
    return text;
  }

  private admit(request: FastifyRequest): void {
    const given = request.headers.authorization?.replace(/^bearer +/i, '') ?? '';
    if (this.token && sameSecret(given, this.token)) return;
    const caller = this.callers.bearerOf(request);
    if (!caller)
      throw new Problem(
        401,
        'unauthorized',
        'Send an admin key or the metrics token as `Authorization: Bearer`.',
      );
    if (caller.kind !== 'system_admin')
      throw new Problem(403, 'forbidden', 'This key or token may not use this route.');
  }
}
