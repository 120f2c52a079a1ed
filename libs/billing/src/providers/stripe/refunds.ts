import { z } from 'zod';
import { failedWith } from '../provider-error';
import { loose } from '../replies';
import type { StripeClient } from './client';
import { listOf, ref } from './shapes';

const Payments = listOf(z.object({ payment: loose(z.object({ payment_intent: loose(ref) })) }));
const Refunds = listOf(z.object({ amount: z.number(), status: loose(z.string()) }));

/** A refund leaves its invoice `paid`, so it has to be looked up. A key that may not do so finds none. */
export async function refundedAmount(client: StripeClient, invoice: string): Promise<number> {
  try {
    const payments = await client.call('list of payments', Payments, (sdk) =>
      sdk.invoicePayments.list({ invoice }),
    );
    let total = 0;
    for (const intent of payments.data.flatMap(({ payment }) => payment?.payment_intent ?? [])) {
      const refunds = await client.call('list of refunds', Refunds, (sdk) =>
        sdk.refunds.list({ payment_intent: intent, limit: 100 }),
      );
      for (const { amount, status } of refunds.data)
        if (status !== 'failed' && status !== 'canceled') total += amount;
    }
    return total;
  } catch (error) {
    if (failedWith(error, 'not_found', 'refused', 'unauthorized')) return 0;
    throw error;
  }
}
