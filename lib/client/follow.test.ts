import { expect, test, vi } from 'vitest';
import { testClient } from '../../test/api.ts';
import { fakeClock } from '../../test/clock.ts';
import { storefrontShop } from '../../test/storefront-shop.ts';

const options = { url: 'http://127.0.0.1', token: 'any', snapshot: storefrontShop({ default: {} }).save() };

test('a connection is given up after 45 seconds without a word, and another is made', async () => {
  fakeClock('setTimeout', 'clearTimeout');
  const streams: ReadableStreamDefaultController[] = [];
  const answer: typeof fetch = async (_, request) => {
    const body = new ReadableStream({
      start(stream) {
        streams.push(stream);
        request?.signal?.addEventListener('abort', () => stream.error(request.signal?.reason));
      },
    });
    return new Response(body, { headers: { 'content-type': 'text/event-stream' } });
  };
  const onError = vi.fn();
  await testClient({ ...options, fetch: answer, onError });

  await vi.advanceTimersByTimeAsync(44_999);
  streams[0]?.enqueue(Buffer.from(':\n\n'));
  await vi.advanceTimersByTimeAsync(44_999);
  expect(onError).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(101);
  expect([String(onError.mock.lastCall), streams.length]).toEqual([expect.stringContaining('gone silent'), 2]);
});

test('the pauses between attempts grow to 10 seconds at most, and one cause is told once', async () => {
  fakeClock('setTimeout', 'clearTimeout', 'Date');
  const attempts: number[] = [];
  const refuse: typeof fetch = async () => {
    attempts.push(Date.now());
    throw new Error('Nobody there.');
  };
  const onError = vi.fn();
  await testClient({ ...options, fetch: refuse, onError });

  await vi.advanceTimersByTimeAsync(600_000);
  const longest = Math.max(...attempts.map((time, n) => time - (attempts[n - 1] ?? time)));
  expect(longest).toBeGreaterThan(5000);
  expect(longest).toBeLessThanOrEqual(10_000);
  expect(onError).toHaveBeenCalledOnce();
});
