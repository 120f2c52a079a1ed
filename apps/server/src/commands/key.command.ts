import { keyName, Keys } from '@standing/identity';
import type { Command } from 'commander';
import { withApp } from '../with-app';
import { checked } from './checked';

export function register(program: Command): void {
  program
    .command('key')
    .description('manage API keys')
    .command('create')
    .description('make a key and print it, which is the only time that it is shown')
    .argument('[name]', 'what it is for, as the audit log will call it', 'unnamed')
    .option('--admin', 'a key for the admin API, instead of one for the product')
    .action(async (given: string, { admin }: { admin?: boolean }) => {
      const name = checked('The name', keyName, given);
      const { key } = await withApp((app) => app.get(Keys).create(admin ? 'admin' : 'api', name, 'command'));
      console.log(key);
    });
}
