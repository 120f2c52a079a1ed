import { createParamDecorator, type CustomDecorator, SetMetadata } from '@nestjs/common';
import type { RouteRule } from '../rules';
import type { Standing } from '../standing';

const mark = <Key extends keyof RouteRule>(key: Key, value: RouteRule[Key]): CustomDecorator =>
  SetMetadata(`standing:${key}`, value);

/** Visitors may use it, even to write, until the account is archived. */
export const PublicRoute = (): CustomDecorator => mark('kind', 'public');

/** A way to pay, export or sign out: open in grace and when archived. */
export const BillingRoute = (): CustomDecorator => mark('kind', 'billing');

/** Not checked. */
export const NoAccount = (): CustomDecorator => mark('kind', 'no_account');

/** Counts as a read, whatever its method. */
export const Reads = (): CustomDecorator => mark('action', 'read');

/** Counts as a write, whatever its method. */
export const Writes = (): CustomDecorator => mark('action', 'write');

export const RequiresFeature = (feature: string): CustomDecorator => mark('feature', feature);

/** The standing by which the guard let this request in. */
export const CurrentStanding = createParamDecorator(
  (_, context) => context.getArgByIndex<{ standing?: Standing }>(0).standing,
);

/** A handler's marker wins over its controller's. */
export function ruleOf(controller: object, handler: object): RouteRule {
  const read = <Key extends keyof RouteRule>(key: Key): RouteRule[Key] =>
    (Reflect.getMetadata(`standing:${key}`, handler) ??
      Reflect.getMetadata(`standing:${key}`, controller)) as RouteRule[Key];
  return { kind: read('kind'), action: read('action'), feature: read('feature') };
}
