// Pins a release: `node test/release/pin.js v2 CHECKOUT`, where CHECKOUT is a built checkout of it.
const { registerHooks } = require('node:module');
const { join, resolve } = require('node:path');
const { fileURLToPath } = require('node:url');
const { transformFileSync } = require('@swc/core');

const [name, checkout] = process.argv.slice(2);
if (!/^v\d+$/.test(name) || !checkout) throw new Error('Usage: npm run release:pin -- v2 CHECKOUT');

// The checkout's own test support starts the checkout's build.
registerHooks({
  resolve(specifier, context, next) {
    if (!specifier.startsWith('.') || !context.parentURL?.endsWith('.ts')) return next(specifier, context);
    const path = join(fileURLToPath(context.parentURL), '..', specifier);
    const support = /\/test\/(faults\/)?support\/.*/.exec(path);
    return next(`${support ? join(resolve(checkout), support[0]) : path}.ts`, context);
  },
  load(url, context, next) {
    if (!url.endsWith('.ts')) return next(url, context);
    const options = { jsc: { target: 'es2023' }, module: { type: 'commonjs' } };
    const { code } = transformFileSync(fileURLToPath(url), options);
    return { format: 'commonjs', source: code, shortCircuit: true };
  },
});

require('./making/pin.ts').pin(join(__dirname, name));
