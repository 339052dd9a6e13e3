import { onTestFinished, vi } from 'vitest';

type Part = 'Date' | 'setTimeout' | 'clearTimeout' | 'setInterval' | 'clearInterval';

/** For the rest of the test, these move only with `vi.advanceTimersByTime`. */
export function fakeClock(...toFake: Part[]) {
  vi.useFakeTimers({ toFake });
  onTestFinished(() => void vi.useRealTimers());
}
