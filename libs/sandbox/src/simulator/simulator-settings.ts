import { type Db, queryOne } from '@standing/platform';
import { z } from 'zod';

export const simulatorSettings = z.strictObject({
  webhooks: z.enum(['deliver', 'drop', 'hold']),
  repeat: z.int().min(1).max(10).describe('How many times each webhook is sent'),
  shuffleSeed: z.int().nullable().describe('Reorders the webhooks that are waiting together'),
  giveUpDays: z.int().min(1).max(60).describe('From a failed renewal to its last retry; always 10 at PayPal'),
  afterRetries: z.enum(['unpaid', 'canceled', 'past_due']),
  quietFailures: z.boolean().describe('PayPal says nothing of a failed payment while it retries'),
});
export type SimulatorSettings = z.output<typeof simulatorSettings>;

const DEFAULTS: SimulatorSettings = {
  webhooks: 'deliver',
  repeat: 1,
  shuffleSeed: null,
  giveUpDays: 14,
  afterRetries: 'unpaid',
  quietFailures: false,
};

export async function readState(db: Db): Promise<{ settings: SimulatorSettings; clockOffset: number }> {
  const { settings, clockOffset } = await queryOne<{ settings: object; clockOffset: number }>(
    db,
    'SELECT settings, clock_offset FROM sandbox_state',
  );
  return { settings: { ...DEFAULTS, ...settings }, clockOffset };
}

/** The retries of a provider that lets the merchant say when it gives up. */
export const retryDays = ({ giveUpDays }: SimulatorSettings): number[] => [
  ...[3, 7].filter((day) => day < giveUpDays),
  giveUpDays,
];
