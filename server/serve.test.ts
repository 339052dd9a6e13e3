import { expect, onTestFinished, test } from 'vitest';
import { createToken } from '../lib/access/index.ts';
import { API_SHOP, PHONE, testClient } from '../test/api.ts';
import { startServer } from '../test/program.ts';
import { admin, openTestShop } from '../test/shop.ts';

test("the server passes on another process's save, and ends its streams cleanly when told to stop", async () => {
  const testShop = await openTestShop(API_SHOP);
  const { token } = await createToken(testShop.shop, admin, { name: 'reader' });
  const server = await startServer(testShop, ['--api-only']);
  onTestFinished(() => server.stop());
  const client = await testClient({ url: server.url, token });
  await client.reached((await testShop.set(PHONE, '200')).revision, { timeout: 60_000 });
  expect(client.get(PHONE)).toBe('200');

  const stream = await fetch(`${server.url}/api/v1/events`, { headers: { authorization: `Bearer ${token}` } });
  await server.stop('SIGTERM');
  expect([await stream.text(), await server.ended]).toEqual(['retry: 1000\n\n', 0]);
  expect(JSON.parse(server.output.stderr.trim().split('\n').at(-1) ?? '')).toMatchObject({
    level: 'info',
    msg: 'shutting down',
  });
});
