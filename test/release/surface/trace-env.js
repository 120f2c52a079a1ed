// Preloaded into the service: as it ends, it prints the names of the variables that it looked up.
const read = new Set();
process.env = new Proxy(process.env, {
  get: (env, name) => (read.add(String(name)), env[name]),
  set: (env, name, value) => Reflect.set(env, name, value),
});
process.on('exit', () => console.log(`Looked up: ${[...read].join(' ')}`));
