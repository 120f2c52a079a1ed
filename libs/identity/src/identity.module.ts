import { Module } from '@nestjs/common';
import { AuditModule } from '@standing/audit';
import { CallerGuard } from './caller.guard';
import { Keys } from './keys/keys';
import { MemberTokens } from './members/member-tokens';
import { TokensController } from './members/tokens.controller';

const shared = [CallerGuard, Keys, MemberTokens];

@Module({ imports: [AuditModule], controllers: [TokensController], providers: shared, exports: shared })
export class IdentityModule {}
