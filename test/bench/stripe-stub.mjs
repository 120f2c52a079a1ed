// Answers at once. Each read finds a newer payment, so that every one changes the account and is audited.
import { createServer } from 'node:http';

const start = Math.floor(Date.now() / 1000) - 10 * 86_400;
const end = start + 30 * 86_400;
const reads = new Map();

function newInvoice(subscription) {
  const paidAt = start + reads.set(subscription, (reads.get(subscription) ?? 0) + 1).get(subscription);
  return {
    id: `in_${paidAt}`,
    status: 'paid',
    billing_reason: 'subscription_cycle',
    amount_paid: 1900,
    lines: { data: [{ period: { start, end } }] },
    created: paidAt,
    status_transitions: { paid_at: paidAt },
  };
}

function answer({ pathname }) {
  const [, id] = /^\/v1\/subscriptions\/(sub_\d+)$/.exec(pathname) ?? [];
  if (!id) return { data: [], has_more: false, reads: [...reads.values()].reduce((a, b) => a + b, 0) };
  const items = { data: [{ id: 'si', price: { id: 'price_starter_month' }, current_period_end: end }] };
  return { id, customer: id.replace('sub', 'cus'), status: 'active', items, latest_invoice: newInvoice(id) };
}

createServer({ keepAliveTimeout: 0 }, (request, response) => {
  response
    .setHeader('content-type', 'application/json')
    .end(JSON.stringify(answer(new URL(request.url, 'http://stub'))));
}).listen(Number(process.env.PORT), '127.0.0.1');
