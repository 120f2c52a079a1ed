import { setImmediate as nextTurn } from 'node:timers/promises';
import { withRequestId } from './request-id';

/** Runs one batch at a time: whatever is asked for meanwhile, or in the same turn of the event loop, shares a later one. */
export class Batcher<Item, Result = void> {
  private readonly waiting: {
    item: Item;
    resolve: (result: Result) => void;
    reject: (error: unknown) => void;
  }[] = [];
  private running = false;

  /** `run` gives the items' results in their order, if they have any. Its failure is that of each item. */
  constructor(
    private readonly size: number,
    private readonly run: (items: Item[]) => Promise<Result[] | void>,
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      // A batch belongs to no one request.
      if (!this.running) void withRequestId(undefined, () => this.drain());
    });
  }

  private async drain(): Promise<void> {
    this.running = true;
    await nextTurn();
    let previous = Infinity;
    while (this.waiting.length > 0) {
      // Batches of like size let this process answer one while the database works on the next.
      const even = Math.ceil((previous + this.waiting.length) / 2);
      const batch = this.waiting.splice(0, Math.min(this.size, even));
      previous = batch.length;
      try {
        const results = (await this.run(batch.map(({ item }) => item))) ?? [];
        const answer = (): void => batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
        // The next batch is sent first, or it would wait for all that these callers go on to do.
        if (this.waiting.length > 0) setImmediate(answer);
        else answer();
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.running = false;
  }
}
