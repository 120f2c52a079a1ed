import { join } from 'node:path';
import { asPage } from '@standing/platform';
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
  await asPage(reply, { defaultSrc: ["'none'"], styleSrc: ["'unsafe-inline'"], imgSrc: ['data:'] })
    .status(page.status ?? 200)
    .send(await liquid.renderFile(page.template, page));
}
