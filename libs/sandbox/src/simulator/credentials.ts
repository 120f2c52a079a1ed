import { Injectable } from '@nestjs/common';
import { Settings, Signer } from '@standing/platform';
import type { Keys } from '../dialects/dialect';
import { DIALECTS } from '../dialects/dialects';
import type { ProviderName } from '../model/objects';

/** What the simulator accepts and signs with: the environment's credentials, or else ones that all processes derive. */
@Injectable()
export class Credentials {
  constructor(
    private readonly settings: Settings,
    private readonly signer: Signer,
  ) {}

  of(provider: ProviderName): Keys {
    return Object.fromEntries(
      Object.entries(DIALECTS[provider].credentials).map(([name, prefix]) => [
        name,
        this.settings.env[name]?.split(',')[0]?.trim() ||
          prefix + this.signer.sign('sandbox credentials', name).replace(/[-_]/g, '').slice(0, 32),
      ]),
    );
  }
}
