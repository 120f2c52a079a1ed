import { commands } from './commands';
import { config } from './config';
import type { Facts } from './facts';
import { migrations } from './migrations';
import { openapi } from './openapi';
import { routes } from './routes';
import { sdk } from './sdk';
import { tour } from './tour';
import { variables } from './variables';

function once<T>(read: () => Promise<T>) {
  let result: Promise<T> | undefined;
  return () => (result ??= read());
}

const toured = once(tour);

/** Each reads one side of the built service, for pinning a release and for comparing with one. */
export const SURFACES: Record<string, () => Promise<Facts>> = {
  migrations: once(migrations),
  routes: once(routes),
  openapi: once(openapi),
  replies: async () => (await toured()).replies,
  events: async () => (await toured()).events,
  metrics: async () => (await toured()).metrics,
  sdk: once(sdk),
  commands: once(commands),
  variables: once(variables),
  config: once(config),
};
