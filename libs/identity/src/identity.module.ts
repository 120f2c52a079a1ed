import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AuditModule } from '@standing/audit';
import { AdminAuthenticator } from './admins/admin-authenticator';
import { AdminsController } from './admins/admins.controller';
import { FirstAdmin } from './admins/first-admin';
import { MeController } from './admins/me.controller';
import { SignIns } from './admins/sign-ins';
import { SystemAdmins } from './admins/system-admins';
import { CallerGuard } from './caller.guard';
import { Keys } from './keys/keys';
import { KeysController } from './keys/keys.controller';
import { MemberTokens } from './members/member-tokens';
import { TokensController } from './members/tokens.controller';

const shared = [CallerGuard, FirstAdmin, Keys, MemberTokens, SignIns, SystemAdmins];

@Module({
  imports: [AuditModule],
  controllers: [AdminsController, KeysController, MeController, TokensController],
  providers: [...shared, AdminAuthenticator, { provide: APP_GUARD, useExisting: CallerGuard }],
  exports: shared,
})
export class IdentityModule {}
