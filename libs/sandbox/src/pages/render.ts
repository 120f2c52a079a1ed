import { join } from 'node:path';
import type { FastifyReply } from 'fastify';
import { Liquid } from 'liquidjs';
import { withSymbol } from '../model/money';
import type { Price } from '../model/objects';

const day = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });

const liquid = new Liquid({
  root: join(__dirname, 'templates'),
  extname: '.liquid',
  outputEscape: 'escape',
  cache: true,
});
liquid.registerFilter('money', (amount: number, currency: string) => withSymbol(amount, currency));
liquid.registerFilter(
  'rate',
  (price: Price) => `${withSymbol(price.amount, price.currency)} a ${price.interval}`,
);
liquid.registerFilter('day', (instant: number) => day.format(instant));

export interface Page {
  template: string;
  status?: number;
  [name: string]: unknown;
}

/** A page's address is all that it takes to use it, so it is neither cached nor passed on. */
export async function render(reply: FastifyReply, page: Page): Promise<void> {
  await reply
    .status(page.status ?? 200)
    .type('text/html; charset=utf-8')
    .headers({
      'content-security-policy':
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
      'referrer-policy': 'no-referrer',
      'cache-control': 'no-store',
    })
    .send(await liquid.renderFile(page.template, page));
}
