// Times `standing import` on a new, empty sandbox: node test/bench/import.mjs [rows]
// Needs a build. Exits non-zero when 100,000 rows or fewer take over a minute or 300 MB.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const rows = Number(process.argv[2] ?? 100_000);
const bin = fileURLToPath(new URL('../../bin/standing.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'standing-bench-'));
const [file, probe, usage, output] = ['accounts.csv', 'probe.cjs', 'usage.json', 'report.json'].map((name) =>
  join(folder, name),
);

/** Two in five are in a trial, two are past it, and one has no date. One in twenty is complimentary. */
function row(index) {
  const days = [10, 20, -3, -200, null][index % 5];
  const trialEndsAt = days === null ? '' : new Date(Date.now() + days * 86_400_000).toISOString();
  const plan = index % 3 ? 'starter' : 'growth';
  return `acct-${index},"Société ${index}, Ltd",owner@company-${index}.example.com,${plan},${trialEndsAt},${index % 20 ? 'no' : 'yes'}\n`;
}

function measure() {
  const env = {
    PATH: process.env.PATH,
    STANDING_DATA_DIR: join(folder, 'data'),
    STANDING_SAMPLE_DATA: 'false',
  };
  const began = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--require', probe, bin, 'import', file, '--json'],
    {
      cwd: folder,
      env,
      stdio: ['ignore', openSync(output, 'w'), 'pipe'],
    },
  );
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`The import failed:\n${stderr}`);
  const report = JSON.parse(readFileSync(output, 'utf8'));
  if (report.rows.length !== rows || report.written.created !== rows)
    throw new Error('Not every row was imported');
  const { maxRSS, userCPUTime, systemCPUTime, node } = JSON.parse(readFileSync(usage, 'utf8'));
  const megabytes = (maxRSS * 1024) / 1e6;
  if (rows <= 100_000 && (seconds > 60 || megabytes > 300)) process.exitCode = 1;
  return {
    node,
    seconds: Number(seconds.toFixed(1)),
    'CPU seconds, without PostgreSQL': Number(((userCPUTime + systemCPUTime) / 1e6).toFixed(1)),
    'peak RSS, MB': Math.round(megabytes),
    'load average': Number(loadavg()[0].toFixed(1)),
  };
}

try {
  writeFileSync(
    file,
    `id,name,email,plan,trial_ends_at,comp\n${Array.from({ length: rows }, (_, index) => row(index)).join('')}`,
  );
  // Only the first to exit writes: under an older Node, the last is the launcher, which does none of the work.
  writeFileSync(
    probe,
    `const [fs, file] = [require('fs'), ${JSON.stringify(usage)}];
     process.on('exit', () => fs.existsSync(file) || fs.writeFileSync(file, JSON.stringify({ ...process.resourceUsage(), node: process.version })));`,
  );
  console.log(`${rows} rows, ${availableParallelism()} cores. The time includes starting PostgreSQL.`);
  console.table(measure());
} finally {
  rmSync(folder, { recursive: true, force: true });
}
