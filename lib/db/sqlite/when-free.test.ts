import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'libsql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fakeClock } from '../../../test/clock.ts';
import { scratch } from '../../../test/scratch.ts';
import { explainingOutages } from '../outage.ts';
import { whenFree } from './when-free.ts';

test("a write waits a minute for another process's, and then says that the database is busy", async () => {
  const file = join(scratch(), 'shared.db');
  const [holder, waiter] = [new Sqlite(file), new Sqlite(file, { timeout: 0 })];
  onTestFinished(() => [holder, waiter].forEach((connection) => void connection.close()));
  holder.exec('BEGIN IMMEDIATE');
  fakeClock('Date');

  const outcome = explainingOutages(() => whenFree(waiter, 'BEGIN IMMEDIATE')).catch(String);
  vi.advanceTimersByTime(60_000);
  expect(await Promise.race([outcome, sleep(20, 'waiting')])).toBe('waiting');
  vi.advanceTimersByTime(1);
  expect(await outcome).toContain('busy with another write');
});
