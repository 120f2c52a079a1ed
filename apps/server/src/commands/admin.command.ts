import { text } from 'node:stream/consumers';
import { newPassword, SystemAdmins } from '@standing/identity';
import { emailAddress, Problem, randomToken } from '@standing/platform';
import type { Command } from 'commander';
import { withApp } from '../with-app';
import { checked } from './checked';

interface Options {
  viewer?: boolean;
  passwordStdin?: boolean;
}

const STDIN = [
  '--password-stdin',
  'read the password from standard input, instead of making one up',
] as const;

/** Never from an argument, which other users of the machine could read. */
const passwordFor = async ({ passwordStdin }: Options): Promise<string> =>
  passwordStdin
    ? checked('The password', newPassword, (await text(process.stdin)).replace(/\r?\n$/, ''))
    : randomToken().slice(0, 24);

function report(sentence: string, password: string, { passwordStdin }: Options): void {
  console.log(passwordStdin ? sentence : `${sentence} The password is shown only now:\n${password}`);
}

export function register(program: Command): void {
  const admin = program.command('admin').description('manage who may enter the backoffice');
  admin
    .command('create')
    .description('add a SystemAdmin')
    .argument('<email>', 'the address to sign in with')
    .option('--viewer', 'one who can read everything and change nothing')
    .option(...STDIN)
    .action(async (address: string, options: Options) => {
      const [email, password] = [checked('The address', emailAddress, address), await passwordFor(options)];
      const role = options.viewer ? 'viewer' : 'admin';
      await withApp((app) => app.get(SystemAdmins).create({ email, role, password }, 'command'));
      report(`Added ${email} as ${options.viewer ? 'a viewer' : 'an admin'}.`, password, options);
    });
  admin
    .command('reset')
    .description("set a locked-out admin's password, turn their one-time codes off and end their sign-ins")
    .argument('<email>', "the admin's address")
    .option(...STDIN)
    .action(async (email: string, options: Options) => {
      const password = await passwordFor(options);
      await withApp(async (app) => {
        const found = await app.get(SystemAdmins).find(email);
        if (!found) throw Problem.notFound('admin');
        await app.get(SystemAdmins).update(found.number, { password, totp: false }, 'command');
      });
      report(`Reset ${email}.`, password, options);
    });
}
