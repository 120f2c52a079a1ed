import { HOUR } from '@standing/platform';
import { z } from 'zod';
import { randomId } from '../../model/ids';
import type { Invoice } from '../../model/objects';
import { addCustomer, openCheckout, openPortal, subscriptionOf } from '../../simulator/checkouts';
import { link, optional, parse, parseJson, type Route, unixTime } from '../api';
import { seconds } from '../dialect';
import { customerJson, hasStarted, hostedPageJson, invoiceJson, invoiceStatus, itemPriceJson } from './json';
import { matcher, pageJson, paging } from './paging';

const ownId = z.string().min(1).max(50).optional();

export const routes: Record<string, Route> = {
  'POST /api/v2/customers': async (store, { fields }) => {
    const { id, email, company, meta_data } = parse(fields, {
      id: ownId,
      email: z.string().max(70).optional(),
      company: z.string().max(250).optional(),
      meta_data: optional,
    });
    const { metadata } = parseJson(`{"metadata":${meta_data ?? '{}'}}`, {
      metadata: z.record(z.string(), z.string()),
    });
    return { customer: customerJson(await addCustomer(store, { id, email, name: company, metadata })) };
  },

  'GET /api/v2/customers/:id': async (store, { id }) => ({
    customer: customerJson(await store.get('customer', id)),
  }),

  'GET /api/v2/customers': async (store, { fields }) => {
    const page = parse(fields, paging);
    const having = { email: fields['email[is]'] };
    const found = await store.list('customer', { having, offset: page.offset, limit: page.limit + 1 });
    return pageJson(
      found.map((customer) => ({ customer: customerJson(customer) })),
      page,
    );
  },

  'GET /api/v2/item_prices/:id': (store, { id }) => ({ item_price: itemPriceJson(store.price(id)) }),

  'POST /api/v2/hosted_pages/checkout_new_for_items': async (store, { fields }) => {
    const priceField = 'subscription_items[item_price_id][0]';
    const given = parse(fields, {
      [priceField]: z.string(),
      'customer[id]': ownId,
      'subscription[id]': ownId,
      'subscription[trial_end]': unixTime.optional(),
      redirect_url: link.max(250).optional(),
      cancel_url: link.max(250).optional(),
      pass_thru_content: z.string().max(2048).optional(),
    });
    const id = given['customer[id]'];
    const [known] = id ? await store.list('customer', { id }) : [];
    const checkout = await openCheckout(store, {
      id: randomId(32),
      price: store.price(given[priceField], priceField),
      // An unknown id makes a new customer.
      customer: known ?? (await addCustomer(store, { id })),
      expiresAt: store.moment.now + HOUR,
      successUrl: given.redirect_url,
      cancelUrl: given.cancel_url,
      reference: given.pass_thru_content,
      order: { id: given['subscription[id]'], trialEnd: given['subscription[trial_end]'] || null },
    });
    return { hosted_page: hostedPageJson(store, checkout) };
  },

  'GET /api/v2/hosted_pages/:id': async (store, { id }) => {
    const checkout = await store.get('checkout', id);
    return { hosted_page: hostedPageJson(store, checkout, await subscriptionOf(store, checkout)) };
  },

  'POST /api/v2/portal_sessions': async (store, { fields }) => {
    const given = parse(fields, { 'customer[id]': z.string(), redirect_url: link.max(250).optional() });
    const customer = await store.get('customer', given['customer[id]'], 'customer[id]');
    const { id, createdAt } = await openPortal(store, 'portal_', customer, given.redirect_url);
    return {
      portal_session: {
        id,
        access_url: `${store.pagesUrl}/portal/${id}`,
        redirect_url: given.redirect_url,
        status: 'created',
        created_at: seconds(createdAt),
        expires_at: seconds(createdAt + HOUR),
        customer_id: customer.id,
        object: 'portal_session',
      },
    };
  },

  'GET /api/v2/invoices/:id': async (store, { id }) => {
    const { subscription, invoice } = await store.invoice(id);
    return { invoice: invoiceJson(subscription, invoice) };
  },

  'GET /api/v2/invoices': async (store, { fields }) => {
    const page = parse(fields, paging);
    const matches = matcher<Invoice>(fields, 'status', invoiceStatus) ?? Boolean;
    const found = await store.invoices({
      id: fields['subscription_id[is]'],
      customerId: fields['customer_id[is]'],
    });
    const rows = (page['sort_by[asc]'] ? found.reverse() : found)
      .filter(({ subscription, invoice }) => hasStarted(subscription) && matches(invoice))
      .slice(page.offset)
      .map(({ subscription, invoice }) => ({ invoice: invoiceJson(subscription, invoice) }));
    return pageJson(rows, page);
  },
};
