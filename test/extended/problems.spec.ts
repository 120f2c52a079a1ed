import { createHash } from 'node:crypto';
import { ok, outcome } from '../support/http';
import { eventually, freePort } from '../support/net';
import { compile, withProduct } from '../support/own-product';
import { logOf } from '../support/queues';
import { type Standing, startStanding } from '../support/standing';

let standing: Standing;

beforeAll(async () => {
  const module = compile(`
    import { once } from 'node:events';
    import { connect } from 'node:net';
    import { ConflictException, Controller, Get, Module, Post, ServiceUnavailableException } from '@nestjs/common';
    import { APP_GUARD } from '@nestjs/core';
    import { NoAccount } from '@standing/access-guard';
    import { CallerGuard, IdentityModule } from '@standing/identity';
    import { DataSource } from 'typeorm';

    @Controller('product') class Product {
      constructor(private readonly dataSource: DataSource) {}
      @NoAccount() @Post('socket') socket() { return once(connect(${await freePort()}, '127.0.0.1'), 'connect'); }
      @NoAccount() @Post('deadlock') deadlock() {
        return this.dataSource.query("DO $$ BEGIN RAISE 'deadlock detected' USING ERRCODE = '40P01'; END $$");
      }
      @NoAccount() @Post('conflict') conflict() { throw new ConflictException({ code: 'name_taken', message: 'Taken.' }); }
      @NoAccount() @Post('busy') busy() { throw new ServiceUnavailableException(); }
      @Get('boards') boards() {}
    }
    const signIn = { canActivate: (context) => Object.assign(context.getArgByIndex(0), { user: context.getArgByIndex(0).headers.user }) };
    @Module({ imports: [IdentityModule], controllers: [Product], providers: [{ provide: APP_GUARD, useValue: signIn }] })
    export class BoardsModule {
      constructor(callers: CallerGuard) {
        callers.recogniseMembers(({ user }) => (user ? { accountId: user, memberId: '1', role: 'member' } : null));
      }
    }`);
  standing = await startStanding({ env: withProduct({ 'boards.module.js': module }) });
});

it.each([
  ['socket', 500, 'internal_error', 'ECONNREFUSED'],
  ['deadlock', 503, 'database_unavailable', 'deadlock detected'],
  ['busy', 503, 'internal_error', 'Service Unavailable'],
])(
  "a product's %s gets %i %s, and is logged under the reply's request id",
  async (path, status, code, cause) => {
    const { body, headers } = await standing.anonymous.post(`/product/${path}`, { any: 'body' });
    expect(body).toMatchObject({ status, code, requestId: headers.get('x-request-id') });
    await eventually(() =>
      expect(logOf(standing).filter(({ requestId }) => requestId === body.requestId)).toMatchObject([
        { err: { message: expect.stringContaining(cause) } },
      ]),
    );
  },
);

it("a product's exception with a code keeps its status", async () => {
  const { status, body } = await standing.anonymous.post('/product/conflict');
  expect([status, body]).toMatchObject([409, { status: 409, code: 'name_taken', detail: 'Taken.' }]);
});

it("a product's own global guard runs before ours", async () => {
  const user = await standing.createAccount();
  expect(await outcome(standing.anonymous.with({ user }).get('/product/boards'))).toBe('200');
  expect(await outcome(standing.anonymous.get('/product/boards'))).toBe('401 account_required');
});

it("takes a caller's request id only if it is a plain word", async () => {
  const idFor = async (given: string) =>
    (await standing.anonymous.with({ 'x-request-id': given }).get('/nowhere')).body.requestId;
  expect(await idFor('edge-42')).toBe('edge-42');
  for (const odd of ['a"b', 'x'.repeat(129)]) expect(await idFor(odd)).toMatch(/^[\da-f-]{36}$/);
});

it("keeps no plain hash of a request's password, and still replays a key that version 1 stored", async () => {
  const admin = { email: 'keyed@example.com', role: 'viewer', password: 'a long enough password' };
  const send = (body: object) =>
    standing.admin.with({ 'idempotency-key': 'k' }).post('/admin/api/admins', body);
  const first = await ok(send(admin));
  const plain = createHash('sha256')
    .update(JSON.stringify(['/admin/api/admins', admin]))
    .digest();
  expect(await standing.sql('SELECT request = $1 AS plain FROM idempotency_keys', [plain])).toEqual([
    { plain: false },
  ]);
  for (const stored of [null, plain]) {
    await standing.sql('UPDATE idempotency_keys SET request = coalesce($1, request)', [stored]);
    expect(await ok(send(admin))).toEqual(first);
    expect(await outcome(send({ ...admin, password: 'another long password' }))).toBe(
      '422 idempotency_key_reused',
    );
  }
});

it('a process refuses a schema that is newer than it can serve, and says so', async () => {
  const ran = (name: string) =>
    standing.sql('INSERT INTO migrations (timestamp, name) VALUES ($1, $2)', [name.slice(-13), name]);
  await ran('OfAModuleThatWasRemoved1700000000000');
  expect(await standing.command(['migrate'])).toMatchObject({ code: 0 });
  await ran('FromTheFuture1900000000000');
  const refusal = /newer than this version of Standing can serve: it has had FromTheFuture1900000000000\./;
  await expect(standing.another()).rejects.toThrow(refusal);
  expect(await standing.command(['migrate'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(refusal),
  });
  expect(await standing.command(['doctor'])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(refusal),
  });
});
