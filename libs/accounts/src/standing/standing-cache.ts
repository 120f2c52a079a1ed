import { EventEmitter } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, Logger, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import {
  Batcher,
  Clock,
  Config,
  isDatabaseDown,
  Problem,
  readEnv,
  Settings,
  sha256,
  wholeNumber,
} from '@standing/platform';
import { type MaybePromise, type Standing, standingAt } from '@standing/sdk';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import { type RevisedAccount, RevisionFeed } from './revision-feed';
import { type Revision, standingView } from './standing-view';

const POLL_INTERVAL = 100;
/** How long memory is trusted after the last look at the feed. */
const TRUST = 1000;
/** How long a read may take before memory answers in its place. */
const TIMEOUT_MS = 1000;
const FEED_LIMIT = 5000;

interface Read {
  result: Promise<CachedStanding | null>;
  /** The latest change heard of while the read was under way. */
  overtakenBy?: Revision;
}

const newer = (a: Revision | undefined, b: Revision | undefined): Revision | undefined =>
  (a?.version ?? 0) > (b?.version ?? 0) ? a : b;

/** A standing in memory. It moves along its own timeline, so it needs no expiry. */
export class CachedStanding {
  private changesAt = 0;
  private text: string | undefined;

  constructor(
    public standing: Standing,
    /** From memory, while the database is unreachable. */
    readonly stale = false,
  ) {}

  get json(): string {
    return (this.text ??= JSON.stringify(this.standing));
  }

  at(now: number): this {
    if (now < this.changesAt) return this;
    this.standing = standingAt(this.standing, now);
    this.text = undefined;
    const [next] = this.standing.upcoming;
    this.changesAt = next ? Date.parse(next.from) : Infinity;
    return this;
  }
}

/** Answers "what may this account do?" from bounded memory, kept true by following the revisions. */
@Injectable()
export class StandingCache implements OnApplicationBootstrap, OnModuleDestroy {
  /** Emits `changed` when any process has changed an account. */
  readonly events = new EventEmitter<{ changed: [] }>().setMaxListeners(0);
  private readonly logger = new Logger('StandingCache');
  private readonly memory: LRUCache<string, CachedStanding>;
  private readonly reads = new Map<string, Read>();
  private readonly batcher = new Batcher(100, (ids: string[]) => this.revisionsOf(ids));
  private cursor: string | null = null;
  private followedAt = -Infinity;
  private lost = false;
  private stopped = false;

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly feed: RevisionFeed,
  ) {
    const { STANDING_CACHE_SIZE } = readEnv(settings.env, {
      STANDING_CACHE_SIZE: wholeNumber(1, 10_000_000).default(200_000),
    });
    this.memory = new LRUCache({ max: STANDING_CACHE_SIZE });
  }

  async onApplicationBootstrap(): Promise<void> {
    if (!this.settings.serves) return;
    await this.poll();
    void this.follow();
  }

  onModuleDestroy(): void {
    this.stopped = true;
  }

  /** Null for an unknown account. Synchronous when memory can answer. */
  get(id: string): MaybePromise<CachedStanding | null> {
    return this.peek(id) ?? this.read(id);
  }

  /** The standing, if memory holds it and may be trusted. */
  peek(id: string): CachedStanding | undefined {
    return performance.now() - this.followedAt < TRUST
      ? this.memory.get(id)?.at(this.clock.now())
      : undefined;
  }

  /** Takes in a change of this process or of another. */
  revise({ id, idHash, ...revision }: RevisedAccount): void {
    if (id === null) return this.forgetErased(idHash);
    const read = this.reads.get(id);
    if (read) read.overtakenBy = newer(read.overtakenBy, revision);
    const held = this.memory.peek(id);
    if (held && held.standing.version < revision.version) this.memory.set(id, this.hold(id, revision));
  }

  private async read(id: string): Promise<CachedStanding | null> {
    const held = this.memory.peek(id);
    try {
      const fresh = (this.reads.get(id) ?? this.load(id)).result;
      return await (held ? Promise.race([fresh, timeOut()]) : fresh);
    } catch (error) {
      if (!held || !(error instanceof Problem || isDatabaseDown(error))) throw error;
      return new CachedStanding(held.standing, true).at(this.clock.now());
    }
  }

  private load(id: string): Read {
    const result = this.batcher
      .add(id)
      .then((stored) => {
        const revision = newer(stored, read.overtakenBy);
        const held = revision ? this.hold(id, revision) : null;
        // A read that began before memory was emptied may have missed a change too.
        if (held && this.reads.get(id) === read) this.memory.set(id, held);
        return held;
      })
      .finally(() => this.reads.get(id) === read && this.reads.delete(id));
    const read: Read = { result };
    this.reads.set(id, read);
    return read;
  }

  private async revisionsOf(ids: string[]): Promise<(Revision | undefined)[]> {
    const hashes = ids.map((id) => sha256(id));
    const rows = await this.dataSource.query<(Revision & { idHash: Buffer })[]>(
      'SELECT id_hash AS "idHash", version, facts FROM accounts WHERE id_hash = ANY ($1)',
      [hashes],
    );
    return hashes.map((hash) => rows.find(({ idHash }) => idHash.equals(hash)));
  }

  private hold(id: string, revision: Revision): CachedStanding {
    return new CachedStanding(standingView(id, revision, this.config.rules, this.clock.now()));
  }

  private forgetErased(idHash: Buffer): void {
    this.reads.clear();
    // A missed deletion can only be of an account that memory has as archived, so no other id needs hashing.
    const now = this.clock.now();
    const isIt = (held: CachedStanding, key: string): boolean =>
      held.at(now).standing.state === 'archived' && sha256(key).equals(idHash);
    const id = this.memory.find(isIt)?.standing.accountId;
    if (id !== undefined) this.memory.delete(id);
  }

  private async follow(): Promise<void> {
    while (!this.stopped) {
      await this.poll();
      await delay(POLL_INTERVAL);
    }
  }

  private async poll(): Promise<void> {
    const startedAt = performance.now();
    try {
      const { cursor, accounts } = await this.feed.since(this.cursor, FEED_LIMIT);
      // After a gap the database may even be another one, restored from a backup.
      if (this.lost || !accounts) {
        this.memory.clear();
        this.reads.clear();
      }
      accounts?.forEach((account) => this.revise(account));
      if (this.lost || accounts?.length !== 0) this.events.emit('changed');
      [this.cursor, this.followedAt, this.lost] = [cursor, startedAt, false];
    } catch (error) {
      if (!this.lost && !this.stopped) this.logger.warn({ msg: 'Lost the feed of changes', err: error });
      [this.followedAt, this.lost] = [-Infinity, true];
    }
  }
}

const timeOut = (): Promise<never> =>
  delay(TIMEOUT_MS, undefined, { ref: false }).then(() => Promise.reject(Problem.databaseDown()));
