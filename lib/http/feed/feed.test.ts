import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { eventually, KEY, openTestApi, PHONE } from '../../../test/api.ts';
import { fakeClock } from '../../../test/clock.ts';
import { admin, openShopAt } from '../../../test/shop.ts';
import { createToken, revokeToken } from '../../access/index.ts';
import { changeStores, save } from '../../config/index.ts';
import { addView } from '../../stores/index.ts';

test('each revision is one event with its own values, however many the node catches up with at once', async () => {
  const testApi = await openTestApi();
  const { shop, at, listen } = testApi;
  const start = shop.snapshot.revision;
  const live = await listen();
  const other = await openShopAt(testApi);
  for (const value of ['1', '2']) await save(other, admin, { set: [{ path: PHONE, scope: at('oslo'), value }] });
  await save(other, admin, { unset: [{ path: PHONE, scope: at('oslo') }] });
  await shop.refresh();

  const change = { path: PHONE, scope: 'stores', id: expect.any(Number), code: 'oslo' };
  const expected = [{ ...change, value: '1' }, { ...change, value: '2' }, change].map((only, step) => ({
    id: String(start + step + 1),
    data: { revision: start + step + 1, changes: [only] },
  }));
  const resumed = await listen({ headers: { 'last-event-id': String(start + 1) } });
  await eventually(() => expect([live.events, resumed.events]).toEqual([expected, expected.slice(1)]));
});

test('those who resume while saves go on miss nothing', async () => {
  const { shop, set, listen } = await openTestApi();
  const start = shop.snapshot.revision;
  const joining = [];
  for (let count = 0; count < 20; count++) {
    joining.push(listen({ headers: { 'last-event-id': String(start) } }));
    await set(PHONE, String(count));
  }
  const expected = Array.from({ length: 20 }, (_, step) => start + step + 1);
  for (const { events } of await Promise.all(joining)) {
    await eventually(() => expect(events.map(({ data }) => data.revision)).toEqual(expected));
  }
});

test('a revision that the shop never had gets a reset', async () => {
  const { shop, listen, call } = await openTestApi();
  const { events } = await listen({ headers: { 'last-event-id': '9000' } });
  await eventually(() =>
    expect(events).toMatchObject([{ event: 'reset', data: { revision: shop.snapshot.revision } }]),
  );
  expect((await call('events', { headers: { 'last-event-id': 'newest' } })).status).toBe(400);
});

test('a limited token hears of every revision, but only of its own values; a secret stays masked', async () => {
  const { set, listen, newToken } = await openTestApi();
  const { events } = await listen(await newToken({ sections: ['pay'], scopes: ['south'] }));
  await set(PHONE, 'other section', 'porto');
  await set('pay/card/title', 'other website', 'oslo');
  for (const secret of ['first', 'second']) await set(KEY, secret);

  const masked = { path: KEY, scope: 'websites', code: 'south', value: '******' };
  await eventually(() => expect(events.map(({ data }) => data.changes)).toMatchObject([[], [], [masked], [masked]]));
});

test('changes of stores and of locks are told', async () => {
  const files = { 'locked.json': '{}' };
  const { shop, folder, listen } = await openTestApi({ files, env: { STORESCOPE_CONFIG_FILES: './locked.json' } });
  const { events } = await listen();
  await changeStores(shop, admin, (stores) => addView(stores, { code: 'faro', group: 'south_shop' }));
  writeFileSync(join(folder, 'locked.json'), JSON.stringify({ default: { [PHONE]: '112' } }));
  await shop.refresh();

  await eventually(() =>
    expect(events).toMatchObject([
      {
        data: {
          changed: ['stores'],
          stores: { stores: expect.arrayContaining([expect.objectContaining({ code: 'faro' })]) },
        },
      },
      { event: 'refresh', data: { changed: ['locks'], changes: [{ path: PHONE, value: '112' }] } },
    ]),
  );
});

test("a revoked token's stream ends, and no other", async () => {
  const { shop, set, listen, newToken } = await openTestApi();
  const doomed = await newToken();
  const [revoked, kept] = [await listen(doomed), await listen()];
  await revokeToken(shop, admin, doomed.id);
  await set(PHONE, 'later');
  await eventually(() =>
    expect([revoked, kept.hasEnded, kept.events.length]).toEqual([{ events: [], hasEnded: true }, false, 1]),
  );
});

test('a comment comes every 15 seconds, and the first after a token has expired ends its stream', async () => {
  fakeClock('setInterval', 'clearInterval', 'Date');
  const { shop, request } = await openTestApi({ stores: false });
  const { token } = await createToken(shop, admin, { name: 'brief', days: 1 });
  const stream = (await request('events', { token })).body?.pipeThrough(new TextDecoderStream()).getReader();
  const next = async () => (await stream?.read())?.value;
  await next();
  vi.advanceTimersByTime(15_000);
  expect(await next()).toBe(':\n\n');
  vi.setSystemTime(Date.now() + 24 * 3_600_000);
  vi.advanceTimersByTime(15_000);
  expect(await next()).toBeUndefined();
});

test('a subscriber that stops reading, or vanishes, is dropped without harm to the rest', async () => {
  const { url, token, call, listen, logged } = await openTestApi();
  async function subscribe() {
    const socket = createConnection(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
    onTestFinished(() => void socket.destroy());
    socket.write(`GET /api/v1/events HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${token}\r\n\r\n`);
    await once(socket, 'data');
    return socket.pause();
  }
  await subscribe();
  (await subscribe()).resetAndDestroy();
  const healthy = await listen();

  let saves = 0;
  while (!logged.join().includes('slow subscriber') && saves < 100) {
    // JSON takes six bytes for a control character, which fills the socket's buffers in few saves.
    const value = `${saves++}${'\x01'.repeat(65_000)}`;
    await call('config', { body: { set: { [PHONE]: value, 'desk/help/link': value, 'pay/card/title': value } } });
    await eventually(() => expect(healthy.events).toHaveLength(saves));
  }
  await eventually(async () => expect((await call('/metrics')).text).toContain('storescope_event_subscribers 1\n'));
});
