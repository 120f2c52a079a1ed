const WINDOW_MS = 200;
/** That is 300 a second, far more than a provider's budget lets us read. So the wait adds little to the backlog's own. */
const FLOOD_PER_WINDOW = 60;
const MAX_WAIT_MS = 1000;
const POLL_MS = 20;

/** Knows whether webhooks are flooding this process. */
export class FloodGauge {
  private recent = 0;

  get flooded(): boolean {
    return this.recent > FLOOD_PER_WINDOW;
  }

  record(events: number): void {
    this.recent += events;
    setTimeout(() => (this.recent -= events), WINDOW_MS).unref();
  }

  /** Resolves when the flood has passed, and after a second at the latest. */
  async passed(): Promise<void> {
    const deadline = performance.now() + MAX_WAIT_MS;
    while (this.flooded && performance.now() < deadline)
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
