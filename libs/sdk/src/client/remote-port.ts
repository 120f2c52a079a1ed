import type { GuardPort, MaybePromise, Refusal, Requester } from '../enforce';
import type { RefusalCode } from '../rules';
import type { Standing } from '../standing';
import type { StandingClient } from './client';

type AccountId = string | number | null | undefined;
type Lookup<Request> = (request: Request) => AccountId | PromiseLike<AccountId>;

export interface RefusalReport {
  accountId: string | null;
  method: string | undefined;
  /** Without the query, which may hold a secret. */
  path: string | undefined;
  status: number;
  code: RefusalCode;
  /** False when the request was let in all the same. */
  enforced: boolean;
}

export interface GuardOptions<Request> {
  /** The account of the member who is signed in, from your own session. Nothing for a visitor. */
  memberOf: Lookup<Request>;
  /** The account whose page this is, from the path or the host. Default: the member's own. */
  accountOf?: Lookup<Request>;
  /** For an account that is not in memory while the service is down: let it in, or answer 503. */
  whenUnreachable: 'allow' | 'refuse';
  /** Reports what would be refused, and refuses nothing. */
  observeOnly?: boolean;
  /** Default: with `observeOnly`, a line on the console. */
  onRefusal?: (report: RefusalReport, request: Request) => void;
}

interface AnyRequest {
  method?: string;
  url?: string;
  originalUrl?: string;
}

/** What the guard asks, answered by the client. */
export class RemotePort<Request extends AnyRequest> implements GuardPort<Request> {
  constructor(
    private readonly client: StandingClient,
    private readonly options: GuardOptions<Request>,
  ) {
    if (typeof client?.check !== 'function') throw new TypeError('`client` must be a StandingClient.');
    if (typeof options.memberOf !== 'function') {
      throw new TypeError("`memberOf` must be a function that gives the signed-in member's account id.");
    }
    if (options.whenUnreachable !== 'allow' && options.whenUnreachable !== 'refuse') {
      throw new TypeError(
        "`whenUnreachable` must be 'allow' or 'refuse': what a new account gets while Standing is down.",
      );
    }
  }

  get billingUrl(): string {
    return this.client.links.billingUrl;
  }

  get pausedUrl(): string {
    return this.client.links.pausedUrl;
  }

  requester(request: Request): MaybePromise<Requester | null> {
    const own = this.ask(this.options.memberOf, request);
    const owner = this.options.accountOf && this.ask(this.options.accountOf, request);
    if (!isPending(own) && !isPending(owner)) return requesterOf(own, owner);
    return Promise.all([own, owner]).then((ids) => requesterOf(...ids));
  }

  standing(accountId: string): MaybePromise<Standing | null | undefined> {
    const standing = this.client.check(accountId);
    // The client has reported the cause.
    return standing instanceof Promise ? standing.catch(() => undefined) : standing;
  }

  waives({ status, body: { code } }: Refusal, request: Request, accountId: string | null): boolean {
    const { observeOnly = false, whenUnreachable, onRefusal = observeOnly ? log : undefined } = this.options;
    const waived = observeOnly || (code === 'standing_unavailable' && whenUnreachable === 'allow');
    const path = (request.originalUrl ?? request.url)?.split('?')[0];
    onRefusal?.({ accountId, method: request.method, path, status, code, enforced: !waived }, request);
    return waived;
  }

  /** A guard that only observes breaks no request, not even one that its look-ups were not written for. */
  private ask(lookup: Lookup<Request>, request: Request): ReturnType<Lookup<Request>> {
    if (!this.options.observeOnly) return lookup(request);
    try {
      const id = lookup(request);
      return isPending(id) ? id.then(undefined, warn) : id;
    } catch (error) {
      return warn(error);
    }
  }
}

const isPending = (id: AccountId | PromiseLike<AccountId>): id is PromiseLike<AccountId> =>
  typeof id === 'object' && id !== null && 'then' in id;

function requesterOf(own: AccountId, owner: AccountId): Requester | null {
  const member = String(own ?? '');
  const accountId = String(owner ?? '') || member;
  return accountId ? { accountId, visitor: accountId !== member } : null;
}

const log = (report: RefusalReport): void =>
  console.warn(`standing-sdk: would refuse ${JSON.stringify(report)}`);

function warn(error: unknown): null {
  console.warn(`standing-sdk: this request would fail, since its account cannot be found: ${String(error)}`);
  return null;
}
