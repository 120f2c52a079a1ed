import { type Config, line } from '@standing/platform';
import { z } from 'zod';
import { fill, PLACEHOLDER, WORDING, type Wording } from './browser';

const placeholdersOf = (text: string): string[] => text.match(PLACEHOLDER) ?? [];

/** The catalogue with the team's overrides, and with the product's name filled in. */
export function loadWording(config: Config): Wording {
  const overrides = config.section('wording', z.record(z.string(), line(500)).default({}));
  const known = new Map(Object.entries(WORDING));
  for (const { features, limits } of config.plans) {
    for (const feature of features) known.set(`feature.${feature}`, '');
    for (const limit of Object.keys(limits)) known.set(`limit.${limit}`, '{count}');
  }

  for (const [key, text] of Object.entries(overrides)) {
    const original = known.get(key);
    if (original === undefined) {
      throw config.error(['wording', key], 'is not in the catalogue: /billing/wording.json lists its keys');
    }
    const allowed = new Set(['{product}', ...placeholdersOf(original)]);
    const stray = placeholdersOf(text).find((placeholder) => !allowed.has(placeholder));
    if (stray) throw config.error(['wording', key], `cannot use ${stray}, only ${[...allowed].join(', ')}`);
  }

  const entries = Object.entries({ ...WORDING, ...overrides });
  return Object.fromEntries(
    entries.map(([key, text]) => [key, fill(text, { product: config.product.name })]),
  ) as Wording;
}
