const { readFileSync } = require('node:fs');
const { transformSync } = require('@swc/core');
const { InvalidArgumentError, Option, program } = require('commander');

// The simulation shares the tests' TypeScript helpers, and runs them without Jest.
require.extensions['.ts'] = (module, filename) => {
  const jsc = {
    parser: { syntax: 'typescript' },
    target: 'es2022',
    transform: { useDefineForClassFields: false },
  };
  const options = { jsc, module: { type: 'commonjs' }, swcrc: false };
  module._compile(transformSync(readFileSync(filename, 'utf8'), options).code, filename);
};

const { BUGS, plant } = require('../test/simulation/planted-bugs');
const { POLICIES } = require('../test/simulation/policies');
const { report, simulate } = require('../test/simulation/simulate');
const { cleanUp } = require('../test/support/cleanup');
const startPostgres = require('../test/support/global-setup');
const stopPostgres = require('../test/support/global-teardown');

const upTo = (most) => (text) => {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
};

const { seed, accounts, days, policy, bug } = program
  .name('npm run simulate --')
  .description('Lets accounts live random lives in the built service, and compares it with a model.')
  .option('--seed <number>', 'fixes every choice of the script', upTo(1e9), Math.ceil(Math.random() * 1e6))
  .option('--accounts <number>', 'accounts under each policy', upTo(100_000), 350)
  .option('--days <number>', 'how long they live', upTo(7300), 730)
  .addOption(
    new Option('--policy <names...>', 'the policies to run').choices(POLICIES).default(POLICIES, 'all'),
  )
  .addOption(new Option('--bug <name>', 'plants a bug, which must fail the run').choices(Object.keys(BUGS)))
  .parse()
  .opts();

async function runAll() {
  console.log(`Seed ${seed}: ${accounts} accounts for ${days} days under each of ${policy.join(', ')}`);
  await startPostgres();
  for (const name of policy) {
    const run = { seed, accounts, days, policy: name, env: bug && plant(bug) };
    const began = performance.now();
    let reported = 0;
    const afterStep = ({ failures }, day) => {
      for (; reported < failures.length; reported++) console.log(`\n${report(run, failures[reported])}`);
      process.stderr.write(`${name}: day ${day}${process.stderr.isTTY ? '\r' : '\n'}`);
    };
    const world = await simulate({ ...run, afterStep });
    await cleanUp();
    const seconds = Math.round((performance.now() - began) / 1000);
    console.log(`\n${name}: ${world.failures.length} failures in ${seconds} s`);
    console.log(`  ${JSON.stringify(world.policy)}`);
    console.log(
      `  ${[...world.tally]
        .sort()
        .map(([what, count]) => `${count} ${what}`)
        .join(', ')}`,
    );
    if (world.failures.length === 0) continue;
    const again = `--seed ${seed} --accounts ${accounts} --days ${days} --policy ${name}`;
    console.log(`\nRun it again: npm run simulate -- ${again}${bug ? ` --bug ${bug}` : ''}`);
    process.exitCode = 1;
  }
}

let stopping;
const stop = () => (stopping ??= cleanUp().finally(stopPostgres));
const abort = () => stop().finally(() => process.exit(130));
process.on('SIGINT', abort).on('SIGTERM', abort);
// A reader that has gone, such as `head`, must not leave the service running.
for (const stream of [process.stdout, process.stderr]) stream.on('error', abort);
runAll().finally(stop);
