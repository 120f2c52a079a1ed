const { rmSync } = require('node:fs');

module.exports = async () => {
  const { embedded } = globalThis;
  globalThis.embedded = undefined;
  await embedded?.postgres.stop();
  if (embedded) rmSync(embedded.folder, { recursive: true });
};
