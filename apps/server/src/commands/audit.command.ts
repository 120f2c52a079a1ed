import { AuditCheck } from '@standing/audit';
import type { Command } from 'commander';
import { withApp } from '../with-app';

export function register(program: Command): void {
  program
    .command('audit')
    .description('work with the audit log')
    .command('verify')
    .description('check every chain; fails with the first entry that was changed or removed')
    .action(() =>
      withApp(async (app) => {
        const { intact, message } = await app.get(AuditCheck).run();
        console.log(message);
        if (!intact) process.exitCode = 1;
      }),
    );
}
