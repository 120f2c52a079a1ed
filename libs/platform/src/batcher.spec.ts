import { Batcher } from './batcher';

const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const aTurn = () => new Promise(setImmediate);

test('each caller gets its own result, or the failure of its batch alone', async () => {
  const batcher = new Batcher(2, async (items) => {
    if (items.includes(2)) throw new Error('refused');
    return items.map((item) => item * 10);
  });
  const results = await Promise.all(numbers(5).map((item) => batcher.add(item).catch(String)));
  expect(results).toEqual([0, 10, 'Error: refused', 'Error: refused', 40]);
});

test('callers that each wait for their result come to take turns in equal groups', async () => {
  const sizes = [];
  const batcher = new Batcher(100, async (items) => {
    sizes.push(items.length);
    for (let turn = 0; turn < 3; turn++) await aTurn();
  });
  async function caller() {
    while (sizes.length < 6) await batcher.add(null);
  }
  const first = caller();
  await aTurn();
  await aTurn();
  await Promise.all([first, ...numbers(19).map(caller)]);
  expect(sizes.slice(0, 5)).toEqual([1, 10, 10, 10, 10]);
});
