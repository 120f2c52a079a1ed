import type { Wording } from '@standing/portal/browser';
import type { Standing } from '@standing/sdk';

/** Why an account in grace or archived has lost full access. */
export const whyLapsed = ({ reason }: Standing, wording: Partial<Record<string, string>> & Wording): string =>
  wording[`reason.${reason}`] ?? '';
