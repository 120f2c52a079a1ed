import { z } from 'zod';
import type { Subscription } from '../../model/objects';
import { changePrice } from '../../model/price-change';
import { insist } from '../../model/refusal';
import { cancel, pause, reactivate, resume } from '../../model/subscribing';
import type { SimulatorStore } from '../../simulator/simulator-store';
import { parse, type Route, unixTime } from '../api';
import { contentJson, statusOf } from './json';
import { matcher, pageJson, paging } from './paging';

const PATH = '/api/v2/subscriptions';

/** The reply holds the invoice that the change made, if it made one. */
const onSubscription =
  (
    change?: (store: SimulatorStore, subscription: Subscription, fields: Record<string, string>) => void,
  ): Route =>
  async (store, { id, fields }) => {
    const subscription = await store.get('subscription', id);
    const before = subscription.invoices.length;
    change?.(store, subscription, fields);
    return contentJson(subscription, subscription.invoices[before]);
  };

export const subscriptionRoutes: Record<string, Route> = {
  [`GET ${PATH}`]: async (store, { fields }) => {
    const page = parse(fields, { ...paging, 'updated_at[after]': unixTime.optional() });
    const since = page['updated_at[after]'];
    const found = await store.search(
      'subscription',
      {
        customerId: fields['customer_id[is]'],
        oldestFirst: page['sort_by[asc]'] !== undefined,
        offset: page.offset,
        limit: page.limit + 1,
      },
      [matcher(fields, 'status', statusOf), since !== undefined && (({ updatedAt }) => updatedAt > since)],
    );
    return pageJson(
      found.map((subscription) => contentJson(subscription)),
      page,
    );
  },

  [`GET ${PATH}/:id`]: onSubscription(),

  [`POST ${PATH}/:id/cancel_for_items`]: onSubscription(({ moment }, subscription, fields) => {
    const { cancel_option: option, end_of_term } = parse(fields, {
      cancel_option: z.enum(['immediately', 'end_of_term']).optional(),
      end_of_term: z.stringbool().optional(),
    });
    const later = option === 'end_of_term' || (!option && end_of_term);
    cancel(moment, subscription, later ? subscription.periodEnd : moment.now);
  }),

  [`POST ${PATH}/:id/remove_scheduled_cancellation`]: onSubscription(({ moment }, subscription) => {
    insist(statusOf(subscription) !== 'cancelled', 'The subscription is already cancelled.');
    reactivate(moment, subscription);
  }),

  [`POST ${PATH}/:id/reactivate`]: onSubscription(({ moment }, subscription) =>
    reactivate(moment, subscription),
  ),

  [`POST ${PATH}/:id/pause`]: onSubscription(({ moment }, subscription, fields) => {
    const { pause_option: option, resume_date: until = null } = parse(fields, {
      pause_option: z.enum(['immediately', 'end_of_term']).default('immediately'),
      resume_date: unixTime.optional(),
    });
    insist(subscription.status !== 'trialing', 'A subscription in its trial cannot be paused.');
    const from = option === 'end_of_term' ? subscription.periodEnd : moment.now;
    pause(moment, subscription, { stops: 'billing', from, until });
  }),

  [`POST ${PATH}/:id/resume`]: onSubscription(({ moment }, subscription) => {
    insist(subscription.status === 'paused', 'The subscription is not paused.');
    resume(moment, subscription);
  }),

  [`POST ${PATH}/:id/remove_scheduled_pause`]: onSubscription(({ moment }, subscription) => {
    insist(subscription.status !== 'paused', 'The pause has already begun.');
    resume(moment, subscription);
  }),

  [`POST ${PATH}/:id/update_for_items`]: onSubscription((store, subscription, fields) => {
    const priceField = 'subscription_items[item_price_id][0]';
    const given = parse(fields, {
      [priceField]: z.string(),
      prorate: z.stringbool().default(true),
      change_option: z.literal('immediately').optional(),
    });
    const price = store.price(given[priceField], priceField);
    changePrice(store.moment, subscription, price, given.prorate ? 'invoice' : 'none');
  }),
};
