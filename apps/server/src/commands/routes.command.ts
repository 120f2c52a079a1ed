import { RouteList } from '@standing/access-guard';
import type { Command } from 'commander';
import { withFoundation } from '../foundation';
import { createServer } from '../http-app';
import { close } from '../with-app';

export function register(program: Command): void {
  program
    .command('routes')
    .description('list every route and how the guard treats it; fails if one bypasses the guard')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }) =>
      withFoundation('command', async (foundation) => {
        const app = await createServer(foundation);
        const routes = app.get(RouteList).all();
        await close(app);
        const lines = routes
          .filter(({ method }) => method !== 'HEAD')
          .map(({ method, path, guard, kind, action, feature, allow }) =>
            [guard.padEnd(8), method.padEnd(6), path.padEnd(60), kind, action, feature, allow.join()]
              .filter(Boolean)
              .join(' '),
          );
        console.log(json ? JSON.stringify(routes) : lines.join('\n'));
        if (routes.some(({ guard }) => guard === 'bypassed')) process.exitCode = 1;
      }),
    );
}
