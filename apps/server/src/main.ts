import 'reflect-metadata';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, StartupError } from '@standing/platform';
import { Command } from 'commander';

async function main(): Promise<void> {
  const program = new Command('standing')
    .description('Decides what each customer account may do, and enforces it.')
    .showHelpAfterError();
  const folder = join(__dirname, 'commands');
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.command.js'))) {
    const { register } = (await import(join(folder, file))) as { register: (program: Command) => void };
    register(program);
  }
  await program.parseAsync();
}

void main()
  .catch((error: unknown) => {
    // A refusal or a bad setting is for the operator; anything else is our fault, and its stack helps.
    const expected = error instanceof StartupError || (error instanceof Error && 'status' in error);
    console.error(expected ? messageOf(error) : error instanceof Error ? error.stack : error);
    process.exitCode = 1;
  })
  // A connection to a Redis that is down would keep the process alive.
  .then(() => process.stdout.write('', () => process.exit()));
