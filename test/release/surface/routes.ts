import { createDatabase, runCommand } from '../../support/standing';
import { type Facts, note } from './facts';

/** Who may call each route, and the guard's rule for it. A parameter's name is no part of a route. */
export async function routes() {
  const env = { DATABASE_URL: await createDatabase(), STANDING_SANDBOX: 'true' };
  const { stdout } = await runCommand(['routes', '--json'], env);
  const facts: Facts = {};
  for (const { method, path, guard, kind, action, feature, allow } of JSON.parse(stdout)) {
    // The other methods come with `@All`, and the files under /docs with Swagger.
    if (!/^(GET|POST|PUT|PATCH|DELETE|OPTIONS)$/.test(method) || path.startsWith('/docs/')) continue;
    const rule = Object.entries({ guard, kind, action, feature }).map(([key, is]) => `${key}=${is ?? '-'}`);
    const callers = allow.length > 0 ? allow : ['anyone'];
    note(facts, `${method} ${path.replace(/:\w+/g, '{}')}`, ...rule, ...callers);
  }
  return facts;
}
