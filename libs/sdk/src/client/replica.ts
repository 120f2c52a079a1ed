import { setTimeout as delay } from 'node:timers/promises';
import type { ChangedStanding, Changes } from '../api.gen';
import type { MaybePromise } from '../enforce';
import type { Standing } from '../standing';
import type { Account } from './resources';
import { StandingError } from './standing-error';
import { Timeline, Timelines } from './timelines';
import type { Transport } from './transport';

const ACCOUNT_ID = /^(?!\.\.?$)[\w.:@-]{1,128}$/;
const WAIT_SECONDS = 10;
/** Lets a burst of changes arrive in one answer. */
const PAUSE = 50;
const RETRY = 400;

interface Read {
  result: Promise<Standing | null>;
  /** What the feed brought meanwhile, which may be newer than the answer. */
  meanwhile: ChangedStanding[][];
}

/** The standings that this process has used, kept true by following the service's feed of changes. */
export class Replica {
  links: Pick<Changes, 'billingUrl' | 'pausedUrl'>;
  private readonly timelines: Timelines;
  private readonly reads = new Map<string, Read>();
  private readonly closing = new AbortController();
  private started: Promise<void> | undefined;
  private cursor: string | undefined;
  private following = false;
  private reported: string | undefined;
  private offset: number | undefined;

  constructor(
    private readonly transport: Transport,
    private readonly options: { cacheSize: number; checkTimeout: number; onError: (error: Error) => void },
  ) {
    this.timelines = new Timelines(options.cacheSize);
    this.links = { billingUrl: `${transport.url}/billing`, pausedUrl: `${transport.url}/billing/paused` };
  }

  get(accountId: string): MaybePromise<Standing | null> {
    const held = this.timelines.get(accountId);
    if (!held || (held.doubted && this.following)) return this.load(accountId, held);
    held.used = true;
    return held.at(this.now());
  }

  revise(changes: ChangedStanding[]): void {
    this.timelines.revise(changes);
    for (const read of this.reads.values()) read.meanwhile.push(changes);
  }

  close(): void {
    this.closing.abort();
  }

  /** The service's clock, carried on by one that nobody can set. */
  private now(): number {
    return performance.now() + (this.offset ?? 0);
  }

  private async load(accountId: string, held: Timeline | undefined): Promise<Standing | null> {
    if (!ACCOUNT_ID.test(accountId)) return null;
    // A cursor from before the read, so that no change can fall between the two.
    await (this.started ??= this.poll(false).then(() => void this.follow()));
    try {
      return await (this.reads.get(accountId) ?? this.read(accountId)).result;
    } catch (error) {
      this.report(error);
      if (held) return held.at(this.now());
      throw error;
    }
  }

  /** The account's route reads the database. Its standing's route reads memory, which may be behind the cursor. */
  private read(accountId: string): Read {
    const isCurrent = (): boolean => this.reads.get(accountId) === read;
    const result = this.transport
      .call<Account>('GET', `/v1/accounts/${accountId}`, { timeout: this.options.checkTimeout })
      .then(({ body, offset }) => {
        // A slow answer must not set the clock back.
        this.offset = Math.max(this.offset ?? offset, offset);
        const timeline = new Timeline(body.standing);
        for (const change of read.meanwhile.flat()) {
          const isIt =
            change.accountId === null
              ? change.accountIdHash === timeline.idHash
              : change.accountId === accountId;
          if (isIt) timeline.revise(change);
        }
        if (isCurrent()) this.timelines.set(accountId, timeline);
        return timeline.at(this.now());
      })
      .catch((error: unknown) => {
        if (!(error instanceof StandingError && error.code === 'account_not_found')) throw error;
        if (isCurrent()) this.timelines.delete(accountId);
        return null;
      })
      .finally(() => isCurrent() && this.reads.delete(accountId));
    const read: Read = { result, meanwhile: [] };
    this.reads.set(accountId, read);
    return read;
  }

  private async follow(): Promise<void> {
    while (!this.closing.signal.aborted) {
      await delay(this.following ? PAUSE : RETRY * (1 + Math.random()), undefined, { ref: false });
      await this.poll(true);
    }
  }

  private async poll(background: boolean): Promise<void> {
    const wait = this.following ? WAIT_SECONDS : 0;
    const query = this.cursor ? `?after=${this.cursor}&wait=${wait}` : '';
    try {
      const { body, offset } = await this.transport.call<Changes>('GET', `/v1/changes${query}`, {
        // An answer can hold thousands of changes, and no request waits for it.
        timeout: this.options.checkTimeout + (background ? (wait + 5) * 1000 : 0),
        signal: this.closing.signal,
        background,
      });
      if (body.reset || !this.cursor) {
        this.timelines.doubtAll();
        this.reads.clear();
      }
      this.revise(body.data);
      this.links = { billingUrl: body.billingUrl, pausedUrl: body.pausedUrl };
      [this.cursor, this.offset, this.following, this.reported] = [body.cursor, offset, true, undefined];
    } catch (error) {
      this.following = false;
      // Another version of the service may not read this one's cursors.
      if (error instanceof StandingError && error.status === 400) this.cursor = undefined;
      if (!this.closing.signal.aborted) this.report(error);
    }
  }

  /** Once for each kind of failure in an outage. */
  private report(error: unknown): void {
    const { code = 'other' } = error as Partial<StandingError>;
    if (code === this.reported) return;
    this.reported = code;
    this.options.onError(error as Error);
  }
}
