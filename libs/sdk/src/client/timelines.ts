import { createHash } from 'node:crypto';
import type { ChangedStanding } from '../api.gen';
import { type Standing, standingAt } from '../standing';

const hashOf = (accountId: string): string => createHash('sha256').update(accountId).digest('hex');

/** One account's standing, which moves along its own timeline and so needs no expiry. */
export class Timeline {
  /** Changes may have been missed: it is read again before use, if the service answers. */
  doubted = false;
  used = false;
  readonly idHash: string;
  private changesAt = -Infinity;

  constructor(private standing: Standing) {
    this.idHash = hashOf(standing.accountId);
  }

  at(now: number): Standing {
    if (now < this.changesAt) return this.standing;
    this.standing = standingAt(this.standing, now);
    const [next] = this.standing.upcoming;
    this.changesAt = next ? Date.parse(next.from) : Infinity;
    return this.standing;
  }

  /** Takes a later version, and ignores an earlier one. */
  revise(change: ChangedStanding): void {
    if (change.version <= this.standing.version) return;
    this.standing = { ...change, accountId: this.standing.accountId };
    this.changesAt = -Infinity;
  }
}

/** A bounded set of timelines. The oldest that has not been used since it was last passed over makes room. */
export class Timelines {
  private readonly held = new Map<string, Timeline>();

  constructor(private readonly size: number) {}

  get(accountId: string): Timeline | undefined {
    return this.held.get(accountId);
  }

  set(accountId: string, timeline: Timeline): void {
    this.held.delete(accountId);
    for (const [id, oldest] of this.held) {
      if (this.held.size < this.size) break;
      this.held.delete(id);
      if (oldest.used) this.held.set(id, Object.assign(oldest, { used: false }));
    }
    this.held.set(accountId, timeline);
  }

  delete(accountId: string): void {
    this.held.delete(accountId);
  }

  doubtAll(): void {
    for (const timeline of this.held.values()) timeline.doubted = true;
  }

  revise(changes: ChangedStanding[]): void {
    const erased = new Map<string, ChangedStanding>();
    for (const change of changes) {
      if (change.accountId === null) erased.set(change.accountIdHash, change);
      else this.held.get(change.accountId)?.revise(change);
    }
    if (erased.size === 0) return;
    for (const timeline of this.held.values()) {
      const change = erased.get(timeline.idHash);
      if (change) timeline.revise(change);
    }
  }
}
