import { useRef, useState } from 'react';

export interface Once {
  /** Does nothing while earlier work is still running, so a double click acts once. */
  start: (work: () => Promise<unknown>) => void;
  busy: boolean;
  error: string | null;
  forgetError: () => void;
}

export function useOnce(): Once {
  // State alone would let a second click through before the next render.
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string | null>(null);

  function start(work: () => Promise<unknown>): void {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    setError(null);
    void work()
      .catch((refusal: Error) => setError(refusal.message))
      .finally(() => {
        running.current = false;
        setBusy(false);
      });
  }

  return { start, busy, error, forgetError: () => setError(null) };
}

/** Not `randomUUID`, which a page served over plain HTTP lacks. */
export const newIdempotencyKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');
