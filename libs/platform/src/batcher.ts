import { setImmediate as nextTurn } from 'node:timers/promises';
import { withRequestId } from './request-id';

/** Runs one batch at a time: whatever is asked for meanwhile, or in the same turn of the event loop, shares the next. */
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
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, this.size);
      try {
        const results = (await this.run(batch.map(({ item }) => item))) ?? [];
        batch.forEach(({ resolve }, index) => resolve(results[index] as Result));
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
    }
    this.running = false;
  }
}
