// Only a table's owner writes or locks it. Any lib may read `accounts`, and `admin` may read everything.
// It sees tables that SQL names in the source, and entities that are passed to TypeORM.
const { globSync, readFileSync } = require('node:fs');
const ts = require('typescript');

/** A table belongs to the lib whose migration creates it. A released migration cannot be split, so these are named. */
const MOVED = { alerts: 'libs/alerts', jobs: 'libs/jobs', migrations: 'libs/platform' };

const SQL_WRITE =
  /\b(?:INSERT INTO|UPDATE|DELETE FROM|MERGE INTO|TRUNCATE(?: TABLE)?|LOCK(?: TABLE)?)\s+(?:ONLY\s+)?"?(\w+)/gi;
const SQL_READ = /\b(?:FROM|JOIN|USING)\s+"?(\w+)/g;
const SQL_ROW_LOCK = /\bFOR (?:NO KEY UPDATE|UPDATE|KEY SHARE|SHARE)\b(?: OF (\w+))?/;
const ORM_READ = /^(find|exists|count|sum|average|minimum|maximum|newestFirst|createQueryBuilder$)/;
const ORM_WRITE_LATER = /\block:|\.(setLock|insert|update|delete)\(/;

const files = globSync('{apps,libs}/*/src/**/*.ts')
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => !path.endsWith('.spec.ts'))
  .sort()
  .map((path) => ({ path, lib: path.split('/', 2).join('/'), text: readFileSync(path, 'utf8') }));

const owners = new Map();
const entities = new Map();
for (const { lib, text } of files) {
  for (const [, table] of text.matchAll(/CREATE (?:UNLOGGED )?TABLE (\w+)/g)) owners.set(table, lib);
  for (const [, table, name] of text.matchAll(/@Entity\('(\w+)'\)\s*export class (\w+)/g))
    entities.set(`${lib} ${name}`, table);
}
for (const [table, lib] of Object.entries(MOVED)) owners.set(table, lib);

/** Gives `[table, writes]` for each table that the text names. */
function usesInSql(sql) {
  const lock = SQL_ROW_LOCK.exec(sql);
  return [
    ...[...sql.matchAll(SQL_WRITE)].map(([, table]) => [table, true]),
    ...[...sql.matchAll(SQL_READ)].map(([, table]) => [table, lock !== null && (lock[1] ?? table) === table]),
  ];
}

/** Whatever is not known to be a read counts as a write. */
function usesInCall(call, imported) {
  const method = call.expression.name?.text ?? call.expression.getText();
  let statement = call;
  while (!ts.isStatement(statement)) statement = statement.parent;
  const writes = !ORM_READ.test(method) || ORM_WRITE_LATER.test(statement.getText());
  return call.arguments.flatMap((given) =>
    imported.has(given.text) ? [[imported.get(given.text), writes]] : [],
  );
}

function* faultsIn({ path, lib, text }) {
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const imported = new Map();
  function* visit(node) {
    let uses = [];
    if (ts.isImportSpecifier(node)) {
      const from = node.parent.parent.parent.moduleSpecifier.text.replace('@standing', 'libs');
      const table = entities.get(`${from} ${(node.propertyName ?? node.name).text}`);
      if (table) imported.set(node.name.text, table);
    } else if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node))
      uses = usesInSql(node.getText());
    else if (ts.isCallExpression(node)) uses = usesInCall(node, imported);
    for (const [table, writes] of uses) {
      const owner = owners.get(table);
      if (!owner || owner === lib || (!writes && (table === 'accounts' || lib === 'libs/admin'))) continue;
      const { line } = source.getLineAndCharacterOfPosition(node.getStart());
      yield `${path}:${line + 1} ${writes ? 'writes or locks' : 'reads'} ${table}, which belongs to ${owner}`;
    }
    for (const child of node.getChildren()) yield* visit(child);
  }
  yield* visit(source);
}

const faults = new Set(
  files.filter(({ path }) => !path.includes('/migrations/')).flatMap((file) => [...faultsIn(file)]),
);
console.log(
  [...faults, `${owners.size} tables, ${faults.size} uses that break the rule of ownership`].join('\n'),
);
if (faults.size > 0) process.exitCode = 1;
