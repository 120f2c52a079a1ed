// boards.module.ts
import { Module, type OnModuleInit } from '@nestjs/common';
import { AccountsModule, Product } from '@standing/accounts';
import { CallerGuard, IdentityModule } from '@standing/identity';
import { BoardsController } from './boards.controller';
import { boardsData, signedInMember } from './your-code';

@Module({ imports: [AccountsModule, IdentityModule], controllers: [BoardsController] })
export class BoardsModule implements OnModuleInit {
  constructor(
    private readonly callers: CallerGuard,
    private readonly product: Product,
  ) {}

  onModuleInit() {
    this.callers.recogniseMembers(signedInMember); // request => { accountId, memberId, role } or null
    this.product.attach(boardsData); // { provision, export, erase }
  }
}
