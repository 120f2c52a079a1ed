import { hash, timingSafeEqual } from 'node:crypto';
import type { Env } from '@standing/platform';
import { z } from 'zod';

/** A key or an id as a provider's dashboard shows it. */
export const credential = z
  .string()
  .regex(/^[\x21-\x7e]+$/, 'must have no spaces or special characters: copy it again');

export const anyGiven = (env: Env, shape: object): boolean =>
  Object.keys(shape).some((name) => env[name]?.trim());

export const hostOf = (url: string | undefined): string | undefined =>
  url && URL.canParse(url) ? new URL(url).hostname.replace(/\.$/, '') : undefined;

const digest = (value: string | Buffer): Buffer => hash('sha256', value, 'buffer');

export const isSameSecret = (given: string | Buffer, expected: string): boolean =>
  timingSafeEqual(digest(given), digest(expected));
