import { API_KEY, built } from './harness.mjs';

export const startSdk = ({ url }) =>
  new (built('libs/sdk/src/package.js').StandingClient)({ url, apiKey: API_KEY });

/** Gives a function that measures checks a second, over 1,000 accounts that the client has seen. */
export async function localCheck(sdk) {
  const ids = Array.from({ length: 1000 }, (_, n) => `account-${n + 1}`);
  for (const id of ids) await sdk.check(id);
  const CHECKS = 2_000_000;
  return () => {
    const start = performance.now();
    for (let n = 0; n < CHECKS; n++) {
      if (sdk.check(ids[n % 1000]).accountId !== ids[n % 1000]) throw new Error('A local check was wrong');
    }
    return CHECKS / ((performance.now() - start) / 1000);
  };
}
