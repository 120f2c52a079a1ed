import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { tempFolder } from '../support/cleanup';
import { type Client, ok, outcome } from '../support/http';
import { PROVIDERS, signatureOf, subscribe, webhooksOf } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';

const { anything, damaged, fitting, mutated, runs } = jest.requireActual('./support/generators');

const ADMIN = { email: 'admin@example.com', password: 'a long enough password' };
/** A case that takes longer counts as a hang. */
const timeout = 30_000;
let standing: Standing;
const subscribers: Record<string, Awaited<ReturnType<typeof subscribe>> & { id: string }> = {};

beforeAll(async () => {
  standing = await startStanding({
    env: { STANDING_ADMIN_EMAIL: ADMIN.email, STANDING_ADMIN_PASSWORD: ADMIN.password },
  });
  for (const provider of PROVIDERS) {
    const id = await standing.createAccount();
    subscribers[provider] = { id, ...(await subscribe(standing, id, { provider })) };
  }
});

// In a process of its own, where a reader that loops for ever can be stopped.
it.each(['config', 'import'])(
  'the %s reader takes a damaged file or names its fault, and does nothing else',
  async (reader) => {
    const args = [join(__dirname, 'support/fuzz-reader.js'), reader, join(tempFolder(), 'file')];
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      timeout: 100_000,
      env: process.env,
    });
    const { taken, refused } = JSON.parse(stdout);
    expect(Math.min(taken, refused)).toBeGreaterThan(30);
  },
);

it.each(PROVIDERS)(
  'a damaged event that %s signed is stored or refused, and changes no standing',
  async (provider) => {
    const { id, subscriptionId } = subscribers[provider];
    const before = await standing.standing(id);
    const events = (await webhooksOf(standing, subscriptionId)).map(({ body }) => JSON.parse(body));
    // A whole event has so many values that those which are read would seldom be hit.
    const read =
      /^(\d+|id|(event_)?type|data|object|customer(_id)?|subscription(_id)?|content|resource|status|billing_agreement_id)$/;
    const trimmed = events.map((event) =>
      JSON.parse(JSON.stringify(event, (key, value) => (!key || read.test(key) ? value : undefined))),
    );
    let serial = 0;
    const texts = fc
      .oneof(...[...events, ...trimmed].map(mutated), anything)
      .map((event) => JSON.stringify(event));
    const outcomes = new Set<string>();
    await fc.assert(
      fc.asyncProperty(fc.oneof(texts, damaged(texts)), async (bytes) => {
        const body =
          String(bytes)
            .replaceAll('\0', '\\u0000')
            .replace(/"id":"(?=evt_|ev_|WH-)/, `$&${serial++}`) || ' ';
        const signed = standing.anonymous.with(await signatureOf(standing, provider, body));
        const answer = await outcome(signed.post(`/webhooks/${provider}`, body));
        outcomes.add(answer);
        expect(['200', '400 invalid_request', '401 not_authentic']).toContain(answer);
      }),
      { ...runs(150), timeout },
    );
    await standing.settle();
    expect([...outcomes]).toEqual(expect.arrayContaining(['200', '400 invalid_request']));
    expect(await standing.standing(id)).toEqual(before);
    // A damaged id is one that the provider does not know, and that read is rightly tried again.
    expect(
      await standing.sql(`SELECT kind, last_error FROM jobs WHERE last_error NOT LIKE '% answered 404%'`),
    ).toEqual([]);
  },
);

const asText = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value));
const encoded = (value: unknown) => encodeURIComponent(Buffer.from(asText(value)).toString());

async function signIn() {
  await standing.sql('DELETE FROM rate_limits');
  const { headers, body } = await standing.anonymous.post('/admin/api/sign-in', ADMIN);
  return standing.anonymous.with({
    cookie: headers.getSetCookie()[0].split(';')[0],
    'x-csrf-token': (body.me ?? body).csrfToken,
  });
}

it('no documented route answers a caller who may use it with a 500, or not at all', async () => {
  const [trial, unverified] = [
    await standing.createAccount(),
    await standing.createAccount({ verified: false }),
  ];
  const member = await standing.member(trial);
  const board = await ok(member.post('/example/api/boards', { name: 'Ideas' }));
  const post = await ok(member.post(`/example/api/boards/${board.id}/posts`, { title: 'Offline mode' }));
  const paying = Object.values(subscribers);
  const urls = [standing.url, `${standing.url}/a?b=%#c`];
  const known = {
    accountId: [trial, unverified, ...paying.map(({ id }) => id)],
    'X-Standing-Account': [trial, unverified],
    'X-Standing-Route': ['public', 'read, feature=insights'],
    id: [1, 2, 3, 4, 'new-account', ...paying.map(({ subscriptionId }) => subscriptionId)],
    subscriptionId: paying.map(({ subscriptionId }) => subscriptionId),
    checkoutId: paying.map(({ checkoutId }) => checkoutId),
    exportId: [(await ok(standing.api.post(`/v1/accounts/${trial}/exports`))).id],
    after: [(await ok(standing.api.get('/v1/changes'))).cursor],
    wait: [0, 0.01],
    boardId: [board.id],
    postId: [post.id],
    provider: PROVIDERS,
    plan: ['starter', 'growth'],
    email: ['owner@example.com', 'ünï@exämple.test'],
    password: [ADMIN.password],
    newPassword: [ADMIN.password],
    timeZone: ['UTC', 'Asia/Kathmandu'],
    ...{ successUrl: urls, cancelUrl: urls, returnUrl: urls },
    ...{ advanceSeconds: [1, 3600], to: ['2020-01-01', '9999-01-01'] },
  };
  const clientFor = async (path: string) =>
    path.startsWith('/admin/api/me/')
      ? signIn()
      : path.startsWith('/v1/')
        ? standing.api
        : path.startsWith('/example/')
          ? member
          : standing.admin;

  const document = await ok(standing.anonymous.get('/openapi.json'));
  const inlined = (value: unknown) =>
    JSON.parse(JSON.stringify(value), (_, child) => {
      if (child?.$ref) return inlined(document.components.schemas[child.$ref.split('/').at(-1)]);
      return child?.allOf?.length === 1 ? child.allOf[0] : child;
    });
  const paths = inlined(document.paths);
  // The routes that change admins go last, since they may lock this test's own out.
  const routes = Object.entries<object>(paths)
    .sort(([a], [b]) => Number(a.startsWith('/admin/api/admins')) - Number(b.startsWith('/admin/api/admins')))
    .flatMap(([path, methods]) =>
      Object.entries<any>(methods).map(([method, operation]) => ({
        path,
        method: method.toUpperCase(),
        operation,
      })),
    );
  const faults: string[] = [];
  const neverAdmitted = new Set(routes.map(({ method, path }) => `${method} ${path}`));

  for (const { path, method, operation } of routes) {
    const parameters = (operation.parameters ?? []).filter(({ name }) => name !== 'authorization');
    const schema = operation.requestBody?.content['application/json'].schema;
    const requests = fc.record({
      values: fc.record(
        Object.fromEntries(parameters.map(({ name, schema = {} }) => [name, fitting(schema, name, known)])),
        {
          requiredKeys: parameters
            .filter(({ in: place, required }) => required || place === 'path')
            .map(({ name }) => name),
        },
      ),
      body:
        method === 'GET'
          ? fc.constant(undefined)
          : schema
            ? fitting(schema, '', known)
            : fc.option(anything, { nil: undefined }),
    });
    const caller = await clientFor(path);
    const send = async ({ values, body }: { values: Record<string, unknown>; body: unknown }) => {
      let client: Client = caller;
      let url = `${path}?`;
      for (const { name, in: place } of parameters.filter(({ name }) => name in values)) {
        if (place === 'path') url = url.replace(`{${name}}`, encoded(values[name]));
        else if (place === 'query') url += `${name}=${encoded(values[name])}&`;
        else client = client.with({ [name]: asText(values[name]).replace(/[^ -~\xa0-\xff]/g, '?') });
      }
      const { status, body: reply } = await client.send(method, url, JSON.stringify(body));
      if (!['unauthorized', 'forbidden', 'csrf'].includes(reply?.code))
        neverAdmitted.delete(`${method} ${path}`);
      // A 502 says that the provider would not have it.
      if (status >= 500 && status !== 502) throw new Error(`${status} ${reply.code}`);
    };
    const result = await fc.check(fc.asyncProperty(requests, send), {
      ...runs(parameters.length > 0 || schema ? 30 : 3),
      timeout,
      endOnFailure: true,
    });
    if (result.failed)
      faults.push(
        `${method} ${path}: ${String(result.errorInstance)}, seed ${result.seed}, ${fc.stringify(result.counterexample).slice(0, 500)}`,
      );
  }

  await standing.settle();
  const errors = standing.output.stderr.split('\n').filter((line) => line.includes('"level":"error"'));
  expect({ faults, errors, neverAdmitted: [...neverAdmitted] }).toEqual({
    faults: [],
    errors: [],
    neverAdmitted: [],
  });
  expect(routes.length).toBeGreaterThan(90);
}, 600_000);
