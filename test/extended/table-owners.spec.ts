import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempFolder } from '../support/cleanup';
import { ROOT } from '../support/standing';

const OWNERS = {
  'libs/accounts/src/migrations/1.ts': '`CREATE TABLE accounts ()`',
  'libs/accounts/src/account.entity.ts': "@Entity('accounts')\nexport class Account {}",
  'libs/billing/src/migrations/2.ts': '`CREATE TABLE customers ()`',
};

function check(lib: string, code: string) {
  const cwd = tempFolder();
  const files = {
    ...OWNERS,
    [`libs/${lib}/src/use.ts`]: `import { Account } from '@standing/accounts';\n${code}`,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, 'scripts/check-tables.js')], {
    cwd,
    encoding: 'utf8',
  });
  return [status, /use\.ts:2 (.*), which/.exec(stdout)?.[1]];
}

it.each([
  ['billing', 'db.query(`UPDATE customers SET id = ${id}`)', undefined],
  ['billing', "db.query('SELECT FROM customers JOIN accounts ON true FOR UPDATE OF customers')", undefined],
  ['billing', 'tx.findOneBy(Account, {})', undefined],
  ['admin', "db.query('SELECT FROM customers')", undefined],
  ['admin', "db.query('DELETE FROM customers')", 'writes or locks customers'],
  ['portal', "db.query('SELECT FROM customers')", 'reads customers'],
  ['billing', "db.query('SELECT FROM accounts FOR NO KEY UPDATE')", 'writes or locks accounts'],
  ['billing', 'tx.update(Account, {}, {})', 'writes or locks accounts'],
  ['billing', "tx.findOne(Account, { lock: { mode: 'pessimistic_write' } })", 'writes or locks accounts'],
])('in %s, %s: %s', (lib, code, fault) => expect(check(lib, code)).toEqual([fault ? 1 : 0, fault]));
