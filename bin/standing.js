#!/usr/bin/env node
const { spawn } = require('node:child_process');
const { constants } = require('node:os');

/** The Node that the server is tested on, where this one is older and npm has installed it for this platform. */
function packagedNode() {
  if (parseInt(process.versions.node, 10) >= 24) return null;
  try {
    return require.resolve(`node-${process.platform}-${process.arch}/bin/node`);
  } catch {
    return null;
  }
}

function run() {
  if (process.env.STANDING_HANDED_OVER && process.channel) {
    // The launcher cannot pass a SIGKILL on, but its channel closes.
    process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
    process.channel.unref();
  }
  require('node:module').enableCompileCache?.();
  require('../dist/apps/server/src/main.js');
}

function handOver(node) {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const child = spawn(node, [...process.execArgv, __filename, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, STANDING_HANDED_OVER: 'true' },
  });
  // It does not start on a system without glibc, where this Node has to do.
  if (child.pid === undefined) return child.on('error', run);
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

const node = packagedNode();
if (node) handOver(node);
else run();
