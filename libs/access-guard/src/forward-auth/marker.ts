import { Problem } from '@standing/platform';
import type { RouteRule } from '@standing/sdk';

export type Marker = RouteRule & { visitor?: boolean };

const WORDS = new Map<string, Marker>([
  ['public', { kind: 'public' }],
  ['billing', { kind: 'billing' }],
  ['no_account', { kind: 'no_account' }],
  ['read', { action: 'read' }],
  ['write', { action: 'write' }],
  ['visitor', { visitor: true }],
  ['member', { visitor: false }],
]);

/** Reads `X-Standing-Route`, such as `public, member` or `read, feature=insights`. A slip in it opens nothing. */
export function readMarker(header: string): Marker {
  const marker: Marker = {};
  for (const word of header
    .split(',')
    .map((part) => part.trim())
    .filter(Boolean)) {
    const feature = /^feature=(.+)$/.exec(word)?.[1];
    const meaning = feature ? { feature } : WORDS.get(word);
    if (!meaning) {
      throw Problem.invalid(
        'X-Standing-Route',
        `must list some of: ${[...WORDS.keys()].join(', ')}, feature=NAME`,
      );
    }
    if (Object.keys(meaning).some((key) => key in marker)) {
      throw Problem.invalid('X-Standing-Route', `must not say both ${word} and another word of its kind`);
    }
    Object.assign(marker, meaning);
  }
  return marker;
}
