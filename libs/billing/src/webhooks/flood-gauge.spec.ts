import { FloodGauge } from './flood-gauge';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** Events come at this rate for this long. Gives how long a read waits that starts 200 ms into it. */
async function waitOfRead(perSecond, milliseconds) {
  const gauge = new FloodGauge();
  const arrivals = setInterval(() => gauge.record(perSecond / 100), 10);
  setTimeout(() => clearInterval(arrivals), milliseconds);
  await jest.advanceTimersByTimeAsync(200);
  const start = performance.now();
  const waited = gauge.passed().then(() => performance.now() - start);
  await jest.advanceTimersByTimeAsync(milliseconds + 2000);
  return waited;
}

test('a read does not wait while events come steadily', async () => {
  expect(await waitOfRead(200, 5000)).toBe(0);
});

test('a read waits until a flood has passed', async () => {
  const waited = await waitOfRead(2000, 500);
  expect(waited).toBeGreaterThanOrEqual(300);
  expect(waited).toBeLessThanOrEqual(500);
});

test('a flood that goes on holds a read for one second only', async () => {
  expect(await waitOfRead(2000, 5000)).toBe(1000);
});
