import { Injectable } from '@nestjs/common';
import type { ProviderDefinition } from './providers/provider';

const TIME_OUT = 10_000;

/** The `fetch` through which an adapter makes every request. */
@Injectable()
export class ProviderFetch {
  for(definition: ProviderDefinition): typeof fetch {
    void definition;
    return (input, init) => fetch(input, { ...init, redirect: 'error', signal: AbortSignal.timeout(TIME_OUT) });
  }
}
