import { Accounts, History } from '@standing/accounts';
import { Clock, instant, iso } from '@standing/platform';
import { explain, type Upcoming } from '@standing/sdk';
import { type Command, InvalidArgumentError } from 'commander';
import { withApp } from '../with-app';

function parseInstant(value: string): number {
  const { data, error } = instant.safeParse(value);
  if (error) throw new InvalidArgumentError(`It ${error.issues[0]?.message}.`);
  return data;
}

const row = ({ from, state, access, reason, plan, notices }: Upcoming): string =>
  `  ${from}  ${state.padEnd(21)}${access.padEnd(10)}${[reason, plan, ...notices].join(', ')}`;

export function register(program: Command): void {
  program
    .command('explain')
    .description('say what an account may do and why, with its past and coming states')
    .argument('<id>', "the account's id")
    .option('--at <instant>', 'as of another instant, in ISO 8601', parseInstant)
    .action((id: string, options: { at?: number }) =>
      withApp(async (app) => {
        const [account, history] = [await app.get(Accounts).get(id), app.get(History)];
        const at = options.at ?? app.get(Clock).now();
        const standing = await history.at(id, account, at);
        const past = (await history.periods(account)).filter(({ from }) => from <= iso(at));
        const { state, access, reason, plan, until, deletesAt, upcoming } = standing;
        const lines = [
          `${id} at ${iso(at)}: ${state} (${access}, ${reason}) on the ${plan} plan${until ? ` until ${until}` : ''}`,
          explain(standing),
          ...(deletesAt ? [`It may be deleted from ${deletesAt}.`] : []),
          '\nSo far',
          ...past.map(row),
          ...(upcoming.length > 0 ? ['\nNext, if nothing changes', ...upcoming.map(row)] : []),
        ];
        console.log(lines.join('\n'));
      }),
    );
}
