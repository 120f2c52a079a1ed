import { z } from 'zod';
import { isOver, renew } from '../../model/invoicing';
import type { Proration } from '../../model/moment';
import type { Subscription } from '../../model/objects';
import { unusedShare } from '../../model/periods';
import { changePrice } from '../../model/price-change';
import { insist, Refusal } from '../../model/refusal';
import { cancel, pause, reactivate, resume } from '../../model/subscribing';
import type { SimulatorStore } from '../../simulator/simulator-store';
import { type Call, optional, parse, type Route, unixTime } from '../api';
import { relatedId, statusOf, subscriptionJson } from './json';
import { pageJson, paging } from './paging';

const STOPS = { void: 'void', keep_as_draft: 'draft', mark_uncollectible: 'written_off' } as const;
const PRORATION = { create_prorations: 'next_invoice', always_invoice: 'invoice', none: 'none' } as const;

const anchor = { 'billing_cycle_anchor[type]': z.enum(['now', 'unchanged']).optional() };
const changes = {
  cancel_at_period_end: z.stringbool().optional(),
  cancel_at: z.literal('').or(unixTime).optional(),
  pause_collection: z.literal('').optional(),
  'pause_collection[behavior]': z.enum(['void', 'keep_as_draft', 'mark_uncollectible']).optional(),
  'pause_collection[resumes_at]': unixTime.optional(),
  'items[0][id]': optional,
  'items[0][price]': optional,
  proration_behavior: z.enum(['create_prorations', 'always_invoice', 'none']).default('create_prorations'),
  payment_behavior: optional,
  ...anchor,
};

const expands = ({ fields }: Call, path: string): boolean =>
  Object.entries(fields).some(([key, value]) => key.startsWith('expand[') && value === path);

const onSubscription =
  (change?: (store: SimulatorStore, subscription: Subscription, call: Call) => void): Route =>
  async (store, call) => {
    const subscription = await store.get('subscription', call.id);
    change?.(store, subscription, call);
    return subscriptionJson(store, subscription, expands(call, 'latest_invoice'));
  };

function update(store: SimulatorStore, subscription: Subscription, { fields }: Call): void {
  const { moment } = store;
  const given = parse(fields, changes);
  insist(!isOver(subscription), 'A canceled subscription can no longer be updated.');
  insist(subscription.status !== 'incomplete', 'An incomplete subscription cannot be updated in this way.');

  const priceId = given['items[0][price]'];
  if (priceId) {
    // Stripe would add a second item, which the simulator's subscriptions cannot hold.
    if (given['items[0][id]'] !== relatedId('si', subscription.id)) {
      throw Refusal.missing('subscription item', given['items[0][id]'] ?? '', 'items[0][id]');
    }
    const parked =
      given.payment_behavior === 'pending_if_incomplete' && given.proration_behavior === 'always_invoice';
    const how: Proration = parked ? 'if_paid' : PRORATION[given.proration_behavior];
    changePrice(moment, subscription, store.price(priceId, 'items[0][price]'), how);
  }

  const behavior = given['pause_collection[behavior]'];
  const until = given['pause_collection[resumes_at]'] ?? null;
  if (behavior) pause(moment, subscription, { stops: STOPS[behavior], from: moment.now, until });
  if (given.pause_collection === '' && subscription.pause && subscription.status !== 'paused') {
    resume(moment, subscription);
  }
  if (given['billing_cycle_anchor[type]'] === 'now') renew(moment, subscription, moment.now);

  if (given.cancel_at_period_end) cancel(moment, subscription, subscription.periodEnd, true);
  else if (given.cancel_at) cancel(moment, subscription, given.cancel_at);
  // Turning the flag off does not undo an end that was set as a date, as the portal sets it.
  const undone =
    given.cancel_at === '' || (given.cancel_at_period_end === false && subscription.ending?.flagged);
  if (undone && subscription.ending) reactivate(moment, subscription);
}

export const subscriptionRoutes: Record<string, Route> = {
  'GET /v1/subscriptions': async (store, call) => {
    const { customer, status, limit, starting_after } = parse(call.fields, {
      customer: optional,
      status: optional,
      ...paging,
    });
    if (customer) await store.get('customer', customer, 'customer');
    const matches = (subscription: Subscription): boolean => {
      if (status === undefined) return subscription.status !== 'ended';
      return status === 'ended' ? isOver(subscription) : statusOf(subscription) === status;
    };
    const filter = { customerId: customer, after: starting_after, limit: limit + 1 };
    const found = await store.search('subscription', filter, status === 'all' ? [] : [matches]);
    const page = found.map((one) => subscriptionJson(store, one, expands(call, 'data.latest_invoice')));
    return pageJson(page, limit, '/v1/subscriptions');
  },

  'GET /v1/subscriptions/:id': onSubscription(),

  'POST /v1/subscriptions/:id': onSubscription(update),

  'DELETE /v1/subscriptions/:id': onSubscription(({ moment }, subscription) => {
    if (isOver(subscription)) throw Refusal.missing('subscription', subscription.id);
    cancel(moment, subscription);
  }),

  'POST /v1/subscriptions/:id/pause': onSubscription(({ moment }, subscription, { fields }) => {
    pause(moment, subscription, { stops: 'billing', from: moment.now, until: null });
    if (fields['bill_for[unused_time_from][type]'] === 'none') return;
    subscription.balance -= Math.round(subscription.price.amount * unusedShare(moment, subscription));
  }),

  'POST /v1/subscriptions/:id/resume': onSubscription(({ moment }, subscription, { fields }) => {
    insist(subscription.status === 'paused', 'Only a subscription whose status is paused can be resumed.');
    resume(moment, subscription, parse(fields, anchor)['billing_cycle_anchor[type]'] !== 'unchanged');
  }),
};
