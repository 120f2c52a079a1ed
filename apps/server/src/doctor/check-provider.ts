import {
  failedWith,
  type Provider,
  type ProviderDefinition,
  type ProviderPrice,
  timedSend,
} from '@standing/billing';
import { type Config, messageOf, type Price, type Settings } from '@standing/platform';
import { fail, type Finding, ok, warn } from './finding';

/** Checks the credentials, then each price. `config` is null when the file could not be read. */
export async function checkProvider(
  definition: ProviderDefinition,
  settings: Settings,
  config: Config | null,
): Promise<Finding[]> {
  const { name } = definition;
  const { env, sandbox } = settings;
  const prices = (config?.plans ?? [])
    .flatMap((plan) => plan.prices)
    .filter((price) => price.provider === name);
  const guide = `docs/providers/${name}.md`;
  if (!definition.isConfigured(env)) {
    if (sandbox) return [ok(name, 'The simulator plays it, with the prices in the config.')];
    if (prices.length === 0) return [];
    const fix = `Set the ${name.toUpperCase()}_ variables that ${guide} lists, or take its prices out of the config.`;
    return [fail(name, 'The config has prices for it, but it has no credentials.', fix)];
  }

  let provider: Provider;
  try {
    // Outside the shared budget, which needs the database.
    provider = definition.create({ env, send: timedSend(name, env), now: Date.now });
  } catch (error) {
    return [fail(name, messageOf(error), `Set it as ${guide} describes.`)];
  }
  const credentials = await checkCredentials(provider, guide);
  const findings = [credentials];
  if (credentials.level === 'fail') return findings;
  for (const price of prices) findings.push(await checkPrice(provider, price));
  return findings;
}

async function checkCredentials(provider: Provider, guide: string): Promise<Finding> {
  const { name, title } = provider;
  const prefix = name.toUpperCase();
  try {
    await provider.pageSubscriptions(null);
    return ok(name, `${title} accepts the credentials.`);
  } catch (error) {
    if (failedWith(error, 'unauthorized')) {
      const fix = `Copy the ${prefix}_ credentials again from ${title}'s dashboard, with the rights that ${guide} lists. Test and live mode have different credentials.`;
      return fail(name, `The credentials were refused: ${error.message}`, fix);
    }
    if (failedWith(error, 'refused')) {
      const fix = 'Nothing, if the prices pass: reconciliation then asks customer by customer.';
      return warn(name, `It will not list subscriptions: ${error.message}`, fix);
    }
    return fail(
      name,
      messageOf(error),
      `Check ${prefix}_API_BASE, this machine's network and ${title}'s status page.`,
    );
  }
}

async function checkPrice(provider: Provider, price: Price): Promise<Finding> {
  const { name, title } = provider;
  const subject = `${name} ${price.id}`;
  try {
    const actual = await provider.readPrice(price.id);
    if (terms(actual) !== terms(price)) {
      const fix = `Correct the price in the config, or give it the id of the right one at ${title}.`;
      return fail(subject, `The config says ${terms(price)}, but ${title} says ${terms(actual)}.`, fix);
    }
    if (actual.active) return ok(subject, terms(price));
    return fail(
      subject,
      `It is not active, so a checkout for it fails.`,
      `Activate it at ${title}, or list an active price before it.`,
    );
  } catch (error) {
    if (failedWith(error, 'not_found')) {
      const fix = `Create it at ${title}, or correct its id in the config. Test and live mode have different prices.`;
      return fail(subject, `${title} has no such price.`, fix);
    }
    return fail(
      subject,
      messageOf(error),
      `Check that it is a fixed, recurring price, and that the credentials may read prices.`,
    );
  }
}

const terms = ({ amount, currency, interval }: Omit<ProviderPrice, 'active'>): string =>
  `amount ${amount}, currency ${currency.toLowerCase()}, interval ${interval}`;
