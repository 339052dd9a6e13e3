import { expect, onTestFinished, test } from 'vitest';
import { createToken } from '../lib/access/index.ts';
import { API_SHOP, eventually, PHONE, testClient } from './api.ts';
import { startPostgres } from './postgres.ts';
import { startServer } from './program.ts';
import { admin, openTestShop } from './shop.ts';

test('a save on one node reaches a client of the other, in order, across a restart of the database', async () => {
  const postgres = await startPostgres();
  onTestFinished(() => postgres.stop());
  const testShop = await openTestShop({ ...API_SHOP, env: { DATABASE_URL: await postgres.createDatabase() } });
  const { token } = await createToken(testShop.shop, admin, { name: 'nodes', write: true });
  const nodes = await Promise.all([startServer(testShop, ['--api-only']), startServer(testShop, ['--api-only'])]);
  for (const node of nodes) onTestFinished(() => node.stop());
  const [first, second] = nodes;

  const client = await testClient({ url: second.url, token });
  const seen: [number, string | null][] = [];
  client.onChange(({ revision }) => seen.push([revision, client.get(PHONE, { store: 'oslo' })]));

  const headers = { authorization: `Bearer ${token}` };
  const patch = (url: string, value: string) =>
    fetch(`${url}/api/v1/config?website=north`, {
      method: 'PATCH',
      headers,
      body: JSON.stringify({ set: { [PHONE]: value } }),
    });
  const saved: [number, string][] = [];
  async function saveOn(url: string, value: string) {
    const response = await patch(url, value);
    expect(response.status).toBe(200);
    saved.push([(await response.json()).revision, value]);
  }
  const readiness = () => Promise.all(nodes.map(async ({ url }) => (await fetch(`${url}/readyz`)).status));

  await Promise.all(
    Array.from({ length: 30 }, (_, count) => saveOn(count % 3 ? first.url : second.url, `before ${count}`)),
  );
  await eventually(() => expect(seen).toHaveLength(30));

  await postgres.stop();
  expect(await readiness()).toEqual([503, 503]);
  expect((await patch(first.url, 'lost')).status).toBe(503);
  expect((await fetch(`${second.url}/api/v1/config/${PHONE}`, { headers })).status).toBe(200);

  await postgres.start();
  // Only the first node is asked, so that the second has to find its way back unaided.
  await eventually(async () => expect((await fetch(`${first.url}/readyz`)).status).toBe(200));
  await Promise.all(Array.from({ length: 10 }, (_, count) => saveOn(first.url, `after ${count}`)));

  await eventually(() => expect(seen).toEqual(saved.toSorted(([a], [b]) => a - b)));
  expect(await readiness()).toEqual([200, 200]);
});
