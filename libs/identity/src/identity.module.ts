import { Module } from '@nestjs/common';
import { AuditModule } from '@standing/audit';
import { FirstAdmin } from './admins/first-admin';
import { SystemAdmins } from './admins/system-admins';
import { CallerGuard } from './caller.guard';
import { Keys } from './keys/keys';
import { MemberTokens } from './members/member-tokens';
import { TokensController } from './members/tokens.controller';

const shared = [CallerGuard, FirstAdmin, Keys, MemberTokens, SystemAdmins];

@Module({ imports: [AuditModule], controllers: [TokensController], providers: shared, exports: shared })
export class IdentityModule {}
