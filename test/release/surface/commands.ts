import { runCommand } from '../../support/standing';
import { type Facts, note } from './facts';
import { inPairs } from './in-pairs';

/** Each command with its arguments, its options and their choices, as `--help` gives them. */
export async function commands() {
  const facts: Facts = {};
  const found: string[][] = [];

  async function read(command: string[]) {
    const { stdout } = await runCommand([...command, '--help']);
    // A description that is too long goes on in indented lines.
    const help = stdout.replace(/\n {3,}/g, ' ');
    const name = ['standing', ...command].join(' ');
    const usage = help.slice(0, help.indexOf('\n')).replace(/ \[(options|command)\]/g, '');
    const places = usage.match(/[<[]/g) ?? [];
    const needed = places.filter((bracket) => bracket === '<').length;
    for (let count = needed; count <= places.length; count++) note(facts, name, `arguments: ${count}`);
    for (const [line, option, value] of help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( <)?.*/gm)) {
      const choices = /choices: ((?:"\w+",? ?)+)/.exec(line)?.[1].match(/\w+/g) ?? [];
      note(facts, name, value ? `${option} <>` : option, ...choices.map((choice) => `${option} ${choice}`));
    }
    for (const [, inner] of (help.split('\nCommands:')[1] ?? '').matchAll(/^ {2}([\w-]+)/gm))
      if (inner !== 'help') found.push([...command, inner]);
  }

  await read([]);
  await inPairs(found, read);
  return facts;
}
