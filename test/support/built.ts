import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterFile } from './cleanup';
import { ROOT } from './standing';

/**
 * Runs `work` on a built module, in a thread of its own, one call at a time: jest cannot load Nest, and a process
 * for each case would take minutes. `work` travels as text, so it can use nothing but its arguments.
 */
export function askBuilt(module: string, work: (exports: any, input: any) => unknown) {
  const worker = new Worker(
    `const { parentPort, workerData } = require('node:worker_threads');
     parentPort.on('message', (input) => Promise.resolve().then(() => (${work})(require(workerData), input)).then(
       (result) => parentPort.postMessage({ result }), ({ message }) => parentPort.postMessage({ message })));`,
    { eval: true, workerData: join(ROOT, 'dist', module) },
  );
  afterFile(() => worker.terminate());
  return async (input: unknown): Promise<any> => {
    worker.postMessage(input);
    const [{ result, message }] = await once(worker, 'message');
    if (message) throw new Error(message);
    return result;
  };
}
