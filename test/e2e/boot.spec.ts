import { ok } from '../support/http';
import { startStanding } from '../support/standing';

it('starts, creates an account, describes its API and stops cleanly', async () => {
  const standing = await startStanding();
  await ok(standing.anonymous.get('/health/ready'));
  expect(await standing.state(await standing.createAccount())).toBe('trial_active');
  const { paths } = await ok(standing.anonymous.get('/openapi.json'));
  expect(Object.keys(paths)).toContain('/v1/accounts/{accountId}/standing');
  expect(await standing.stop()).toBe(0);
});
