// The `standing` command with one product route mounted. With UNGUARDED set, it installs no global guard at all.
import { Controller, Get } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { built } from './harness.mjs';

class Boards {
  list() {
    return { data: [{ id: 1, name: 'Ideas' }], total: 1 };
  }
}
Get()(Boards.prototype, 'list', Object.getOwnPropertyDescriptor(Boards.prototype, 'list'));
Controller('boards/:accountId')(Boards);

const { AppModule } = built('apps/server/src/app.module.js');
const { forRoot } = AppModule;
AppModule.forRoot = (foundation) => ({ ...forRoot(foundation), controllers: [Boards] });
if (process.env.UNGUARDED) ApplicationConfig.prototype.addGlobalGuard = () => undefined;
built('apps/server/src/main.js');
