import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ADOPTION_GUIDE, snippet, writeFiles } from '../support/snippets';
import { ROOT } from '../support/standing';
import { install, run } from './consumer';

const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
const locked = (...names: string[]) =>
  names.map((name) => `${name}@${packages[`node_modules/${name}`].version}`);

const fromGuide = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, snippet(ADOPTION_GUIDE, name)]));

const USER = `request.headers.cookie ? { accountId: request.headers.cookie.slice('session='.length) } : undefined`;

const tsc = (folder: string, ...args: string[]) =>
  run(folder, [
    'node',
    require.resolve('typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--types',
    'node',
    ...args,
  ]);

export async function expressProduct(sdk: string) {
  const folder = await install(sdk, ...locked('express', '@types/express', '@types/node'));
  writeFiles(folder, {
    ...fromGuide('standing-express.mjs', 'standing-port.mjs'),
    'readme.mjs': snippet('libs/sdk/README.md', 'readme.mjs'),
    'first-steps.mjs': snippet('docs/sdk.md', 'first-steps.mjs'),
    'your-code.mjs': `
      export const signIn = (request, response, next) => ((request.user = ${USER}), next());
      export const boards = { createSamples() {}, everythingOf: (id) => ({ owner: id }), deleteAllOf() {} };`,
    'main.mjs': `
      import express from 'express';
      import { standing } from './standing-express.mjs';
      import { standingPort } from './standing-port.mjs';
      import { signIn } from './your-code.mjs';
      express()
        .post('/standing', standingPort)
        .use(signIn, standing, (request, response) => response.json({ plan: request.standing?.plan }))
        .listen(process.env.PORT, '127.0.0.1');`,
  });
  return folder;
}

/** Compiles a use of the types as ESM and as CommonJS, the package's own declarations included. */
export function checkTypes(expressFolder: string) {
  const typed = `
    import express from 'express';
    import { productHandler, StandingClient, type State } from 'standing-sdk';
    import { guard, mark } from 'standing-sdk/express';
    const client = new StandingClient();
    express()
      .use(guard({ client, memberOf: (request) => request.get('host'), whenUnreachable: 'allow' }))
      .post('/standing', productHandler({ provision() {}, export() {}, erase() {} }))
      .get('/', (request, response) => void response.json(request.standing?.state satisfies State | undefined));
    // @ts-expect-error: no such kind
    mark({ kind: 'pubic' });`;
  writeFiles(expressFolder, { 'typed.mts': typed, 'typed.cts': typed });
  return tsc(expressFolder, '--noEmit', 'typed.mts', 'typed.cts');
}

export async function fastifyProduct(sdk: string) {
  const folder = await install(sdk, ...locked('fastify'));
  writeFiles(folder, {
    ...fromGuide('standing-fastify.mjs'),
    'main.mjs': `
      import Fastify from 'fastify';
      import { addStanding } from './standing-fastify.mjs';
      const app = Fastify().addHook('onRequest', async (request) => void (request.user = ${USER}));
      addStanding(app);
      const route = (path, standing) => app.all(path, { config: { standing } }, async (request) => ({ plan: request.standing?.plan }));
      route('/status', { kind: 'no_account' });
      route('/accounts/:accountId/boards');
      route('/accounts/:accountId/roadmap', { kind: 'public' });
      route('/accounts/:accountId/billing', { kind: 'billing' });
      route('/accounts/:accountId/search', { action: 'read' });
      route('/accounts/:accountId/sync', { action: 'write' });
      route('/accounts/:accountId/insights', { feature: 'insights' });
      await app.listen({ port: process.env.PORT, host: '127.0.0.1' });`,
  });
  return folder;
}

/** CommonJS, with the very controller that the guide gives the monolith. `main.js` takes its platform's name. */
export async function nestProduct(sdk: string) {
  const nest = locked(
    '@nestjs/common',
    '@nestjs/core',
    '@nestjs/platform-fastify',
    'reflect-metadata',
    'rxjs',
    '@types/node',
  );
  const folder = await install(sdk, ...nest, '@nestjs/platform-express@12');
  writeFiles(folder, {
    ...fromGuide('app.module.ts'),
    'boards.controller.ts': snippet(ADOPTION_GUIDE, 'boards.controller.ts')
      .replace('@standing/access-guard', 'standing-sdk/nest')
      .replace('@standing/sdk', 'standing-sdk'),
    'your-code.ts': `
      import type { ExecutionContext } from '@nestjs/common';
      import { APP_GUARD } from '@nestjs/core';
      export interface SignedInRequest { user?: { accountId: string }; params: Record<string, string> }
      function canActivate(context: ExecutionContext) {
        const request = context.switchToHttp().getRequest();
        request.user = ${USER};
        return true;
      }
      export const SignIn = { provide: APP_GUARD, useValue: { canActivate } };`,
    'main.ts': `
      import { NestFactory } from '@nestjs/core';
      import { FastifyAdapter } from '@nestjs/platform-fastify';
      import { StandingClient } from 'standing-sdk';
      import { AppModule } from './app.module';
      const made = process.argv[2] === 'fastify' ? NestFactory.create(AppModule, new FastifyAdapter()) : NestFactory.create(AppModule);
      made.then(async (app) => {
        await app.get(StandingClient).listPlans();
        await app.listen(Number(process.env.PORT), '127.0.0.1');
      });`,
  });
  await tsc(folder, '--skipLibCheck', '--experimentalDecorators', '--emitDecoratorMetadata', 'main.ts');
  return folder;
}
