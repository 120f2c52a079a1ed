// boards.controller.ts
import { All, Controller, Get, Post } from '@nestjs/common';
import {
  BillingRoute,
  CurrentStanding,
  NoAccount,
  PublicRoute,
  Reads,
  RequiresFeature,
  Writes,
} from '@standing/access-guard';
import type { Standing } from '@standing/sdk';

@Controller()
export class BoardsController {
  @All('accounts/:accountId/boards')
  boards(@CurrentStanding() { plan }: Standing) {
    return { plan };
  }

  @NoAccount() @Get('status') status() {}
  @PublicRoute() @All('accounts/:accountId/roadmap') roadmap() {}
  @BillingRoute() @All('accounts/:accountId/billing') billing() {}
  @Reads() @Post('accounts/:accountId/search') search() {}
  @Writes() @Get('accounts/:accountId/sync') sync() {}
  @RequiresFeature('insights') @Get('accounts/:accountId/insights') insights() {}
}
