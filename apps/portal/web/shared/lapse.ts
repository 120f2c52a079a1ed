import type { Standing } from '@standing/sdk';
import type { Wording } from '../../src';

/** Why an account in grace or archived has lost full access. */
export const whyLapsed = ({ reason }: Standing, wording: Partial<Record<string, string>> & Wording): string =>
  wording[`reason.${reason}`] ?? '';
