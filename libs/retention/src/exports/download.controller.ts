import { createGunzip } from 'node:zlib';
import { Controller, Get, Header, Query, StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { MINUTE, RateLimit } from '@standing/platform';
import { z } from 'zod';
import { Exports } from './exports';

const link = z.object({ token: z.string().min(1).max(1000) });

@ApiTags('Exports')
@NoAccount()
@Controller('v1/exports')
export class DownloadController {
  constructor(private readonly exports: Exports) {}

  @Get('download')
  @RateLimit(60, MINUTE)
  @Header('Cache-Control', 'no-store')
  @ApiOperation({ summary: "Download an export. This is an export's downloadUrl" })
  async download(@Query({ schema: link }) { token }: z.output<typeof link>): Promise<StreamableFile> {
    const { content, requestedAt } = await this.exports.download(token);
    return new StreamableFile(createGunzip().end(content), {
      type: 'application/json; charset=utf-8',
      disposition: `attachment; filename="export-${requestedAt.toISOString().slice(0, 10)}.json"`,
    });
  }
}
