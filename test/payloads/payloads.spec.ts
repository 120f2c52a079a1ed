import { ProviderStub } from '../support/provider-stub';
import { chargebee } from './chargebee';
import { FILES, load } from './payloads';
import { paypal } from './paypal';
import { stripe } from './stripe';

const stub = new ProviderStub();

const cases = Object.entries({ stripe, paypal, chargebee }).flatMap(([provider, expectations]) =>
  Object.entries(expectations(stub)).map(
    ([name, [rule, check]]) => [`${provider}/${name}.json`, rule, check] as const,
  ),
);

it('has an expectation for every file, and a file for every expectation', () => {
  expect(FILES.toSorted()).toEqual(cases.map(([file]) => file).sort());
});

it.each(cases)('%s: %s', async (file, _rule, check) => {
  expect.hasAssertions();
  await check(load(file));
});
