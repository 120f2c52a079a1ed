import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { Boards } from './boards/boards';
import { BoardsController } from './boards/boards.controller';
import { Posts } from './boards/posts';
import { PublicController } from './boards/public.controller';
import { ExamplePort } from './example-port';

@Module({
  imports: [AccountsModule],
  controllers: [BoardsController, PublicController],
  providers: [Boards, Posts, ExamplePort],
})
export class ExampleModule {}
