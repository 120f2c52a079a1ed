import type { Command } from 'commander';
import { withFoundation } from '../foundation';

export function register(program: Command): void {
  program
    .command('migrate')
    .description('bring the database schema up to date')
    .action(() =>
      withFoundation('command', (_, ran) =>
        console.log(ran.length > 0 ? `Ran ${ran.join(', ')}.` : 'The schema is up to date.'),
      ),
    );
}
