import { statSync, truncateSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { fakeClock } from '../../test/clock.ts';
import { scratch } from '../../test/scratch.ts';
import { OldKeyLog } from './old-key-log.ts';

test('a value gets a line a minute, and the log stops at 8 MB', async () => {
  fakeClock('Date');
  const log = new OldKeyLog(scratch());
  await log.turn(true);
  function growsAfter(milliseconds: number) {
    const { size } = statSync(log.file);
    vi.advanceTimersByTime(milliseconds);
    log.record(0, 'stored');
    return statSync(log.file).size > size;
  }
  expect([0, 59_999, 1].map(growsAfter)).toEqual([true, false, true]);
  truncateSync(log.file, 8 * 2 ** 20 - 1);
  expect([60_000, 60_000].map(growsAfter)).toEqual([true, false]);
});
