import { createDatabase, startStanding } from '../../support/standing';
import { CONFIG } from '../scene';
import { type Facts, note } from './facts';
import { inPairs } from './in-pairs';

const URL = 'https://app.example.com';
const ENDPOINT = { name: 'product', url: URL };
const [PLAN] = CONFIG.plans;
const UNKNOWN = { unknownKey: 1 };

/** For each part of the config file, a fault whose message lists the keys or the values that the part takes. */
const PARTS: Record<string, object> = {
  'the file': UNKNOWN,
  product: { product: { ...CONFIG.product, ...UNKNOWN } },
  policy: { policy: UNKNOWN },
  'policy.preset': { policy: { preset: 'unknown' } },
  plans: { plans: [{ ...PLAN, ...UNKNOWN }] },
  'plans.prices': { plans: [{ ...PLAN, prices: [{ ...PLAN.prices[0], ...UNKNOWN }] }] },
  mail: { mail: UNKNOWN },
  'mail.disabled': { mail: { disabled: ['unknown'] } },
  retention: { retention: UNKNOWN },
  reconciliation: { reconciliation: UNKNOWN },
  productPort: { productPort: { url: URL, ...UNKNOWN } },
  webhooks: { webhooks: UNKNOWN },
  'webhooks.endpoints': { webhooks: { endpoints: [{ ...ENDPOINT, ...UNKNOWN }] } },
  'webhooks.endpoints.events': { webhooks: { endpoints: [{ ...ENDPOINT, events: ['unknown'] }] } },
};

/** The config keys that the service reads, as it names them when it refuses to start. */
export async function config() {
  const env = { DATABASE_URL: await createDatabase() };
  const facts: Facts = {};
  await inPairs(Object.entries(PARTS), async ([name, config]) => {
    const refusal = await startStanding({ role: 'api', env, config }).then(
      () => 'It started.',
      (error: Error) => error.message,
    );
    const listed = /one of:? (.*)\.$/m.exec(refusal);
    if (!listed) throw new Error(`A fault in ${name} was not refused with a list. ${refusal}`);
    note(facts, name, ...listed[1].split(', '));
  });
  return facts;
}
