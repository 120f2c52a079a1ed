import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { tempFolder } from '../support/cleanup';
import { writeFiles } from '../support/snippets';
import { ROOT, type Standing, startStanding } from '../support/standing';

interface Route {
  method: string;
  path: string;
  guard: string;
  kind?: string;
  allow: string[];
}

/** All that the guard skips and no key protects. Each is public, or carries its own proof. CORS preflights aside. */
const OPEN = [
  /^\/(docs|openapi\.json|health|metrics)(\/|$)/,
  /^\/(verify|billing(\/(paused|banner\.js|wording\.json|assets\/:file))?)$/,
  /^\/example\/(sign-|resend$|assets\/)/,
  /^\/admin(\/(\*|assets\/:file|api\/sign-in))?$/,
  /^\/(billing|verify|example)\/\*$/,
  /^\/webhooks\/:provider$/,
  /^\/v1\/(verifications|exports\/download)/,
  /^\/sandbox\/(stripe|paypal|chargebee)\//,
];

let standing: Standing;
let routes: Route[];
let accountId: string;

beforeAll(async () => {
  standing = await startStanding();
  accountId = await standing.createAccount({ verified: false });
  const { code, stdout, stderr } = await standing.command(['routes', '--json']);
  routes = JSON.parse(stdout || stderr);
  expect([code, named(routes.filter(({ guard }) => guard === 'bypassed'))]).toEqual([0, []]);
});

const named = (some: Route[]) => some.map(({ method, path }) => `${method} ${path}`);
const isOpen = ({ guard, allow }: Route) => guard === 'skipped' && allow.length === 0;

/** Not `fetch`, which refuses to send some methods. */
const answerOf = ({ method, path }: Route) =>
  new Promise<IncomingMessage>((resolve, reject) => {
    const filled = path.replace(':accountId', accountId).replace(/:\w+|\*/g, '1');
    request(standing.url + filled, { method }, (response) => resolve(response.resume()))
      .on('error', reject)
      .end();
  });

async function answeringOtherwise(some: Route[], isRight: (status: number, location?: string) => boolean) {
  expect(some.length).toBeGreaterThan(0);
  const wrong: string[] = [];
  for (const route of some) {
    const { statusCode: status = 0, headers } = await answerOf(route);
    if (!isRight(status, headers.location)) wrong.push(`${route.method} ${route.path}: ${status}`);
  }
  return wrong;
}

it('lists every route as checked, or as skipped on purpose', () => {
  expect(new Set(routes.map(({ guard }) => guard))).toEqual(new Set(['checked', 'skipped']));
  expect(routes).toContainEqual({ method: 'POST', path: '/example/api/boards', guard: 'checked', allow: [] });
});

it('leaves open only the routes that are meant to be', () => {
  const unexpected = routes.filter(
    (route) => isOpen(route) && route.method !== 'OPTIONS' && !OPEN.some((open) => open.test(route.path)),
  );
  expect(named(unexpected)).toEqual([]);
});

it('refuses a caller with no credentials on every route that is neither open nor public', async () => {
  const closed = routes.filter((route) => !isOpen(route) && route.kind !== 'public');
  const refuses = (status: number, location = '') => status === 401 || /\/sign-in(\?|$)/.test(location);
  expect(await answeringOtherwise(closed, refuses)).toEqual([]);
});

it("checks the account's standing on every public route", async () => {
  const visited = routes.filter(({ kind }) => kind === 'public');
  expect(await answeringOtherwise(visited, (status) => status === 403)).toEqual([]);
});

it('answers a bare call of every open route without a fault', async () => {
  expect(await answeringOtherwise(routes.filter(isOpen), (status) => status < 500)).toEqual([]);
});

it('fails on a route that was added behind the back of the guard', async () => {
  const folder = tempFolder();
  writeFiles(folder, {
    'back-door.js': `
      const { FastifyAdapter } = require(${JSON.stringify(require.resolve('@nestjs/platform-fastify', { paths: [ROOT] }))});
      const { setNotFoundHandler } = FastifyAdapter.prototype;
      FastifyAdapter.prototype.setNotFoundHandler = function (...args) {
        this.getInstance().post('/example/api/back-door', async () => 'in');
        return setNotFoundHandler.apply(this, args);
      };`,
  });
  const NODE_OPTIONS = `--require "${join(folder, 'back-door.js')}"`;
  const { code, stdout } = await standing.command(['routes', '--json'], { NODE_OPTIONS });
  const bypassed = JSON.parse(stdout).filter(({ guard }: Route) => guard === 'bypassed');
  expect([code, named(bypassed)]).toEqual([1, ['POST /example/api/back-door']]);
});
