import { once } from 'node:events';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test, vi } from 'vitest';
import { fakeClock } from '../test/clock.ts';
import { drain } from './drain.ts';

test('running requests get 10 seconds', async () => {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  async function begin() {
    const request = get(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, { agent: false });
    const outcome = once(request, 'response').then(([{ statusCode }]) => statusCode, String);
    const [, response] = await once(server, 'request');
    return { outcome, response };
  }
  const [slow, endless] = [await begin(), await begin()];

  fakeClock('setTimeout', 'clearTimeout');
  const drained = drain(server);
  vi.advanceTimersByTime(9999);
  slow.response.end();
  expect(await slow.outcome).toBe(200);
  vi.advanceTimersByTime(1);
  await drained;
  expect(await endless.outcome).toContain('socket hang up');
});
