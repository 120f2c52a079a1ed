import { Injectable } from '@nestjs/common';
import { Config, Problem, Settings } from '@standing/platform';

/** Where a provider may send a customer back to. */
@Injectable()
export class ReturnUrls {
  private readonly origins: Set<string>;

  constructor(
    private readonly config: Config,
    settings: Settings,
  ) {
    const { url, billingUrl } = config.product;
    this.origins = new Set([settings.publicUrl, url, billingUrl].map((allowed) => new URL(allowed).origin));
  }

  check(url: string | undefined, field: string): string {
    if (url === undefined) return this.config.product.billingUrl;
    if (this.origins.has(new URL(url).origin)) return url;
    throw Problem.invalid(field, `must be on ${[...this.origins].join(' or ')}`);
  }
}
