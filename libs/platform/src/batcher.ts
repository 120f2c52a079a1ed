/** Runs one batch at a time: whatever is asked for meanwhile shares the next. An idle one adds no delay. */
export class Batcher<Item, Result> {
  private readonly waiting: { item: Item; settle: (result: Promise<Result>) => void }[] = [];
  private running = false;

  /** Every item of a batch gets the batch's result, or its failure. */
  constructor(
    private readonly size: number,
    private readonly run: (items: Item[]) => Promise<Result>,
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((settle) => {
      this.waiting.push({ item, settle });
      if (!this.running) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.running = true;
    while (this.waiting.length > 0) {
      const batch = this.waiting.splice(0, this.size);
      const result = this.run(batch.map(({ item }) => item));
      for (const { settle } of batch) settle(result);
      await result.catch(() => undefined);
    }
    this.running = false;
  }
}
