import fc from 'fast-check';
import { expect, test } from 'vitest';
import { API_SHOP, BASE_URL, eventually, KEY, LINK, openTestApi, PHONE, testClient } from '../../test/api.ts';
import { freePort } from '../../test/database-server.ts';
import { admin } from '../../test/shop.ts';
import { storefrontShop } from '../../test/storefront-shop.ts';
import { changeStores, commit, readValue } from '../config/index.ts';
import { addView, StoreTree, settle } from '../stores/index.ts';
import { createEventParser } from './event-parser.ts';
import { connect, fromSnapshot, type SavedSnapshot } from './index.ts';

test('the typed readers', () => {
  const shop = storefrontShop({
    default: { fee: '2,5', brands: 'red,blue', on: '1', bands: '{"_1":{"upto":"5"},"_2":{"upto":"9"}}' },
    south: { fee: 'free', brands: '', on: '0', bands: 'a:1:{i:0;a:1:{s:4:"upto";i:7;}}' },
    bergen: { fee: null },
  });
  const read = (store: string) => {
    const at = shop.at({ store });
    return [at.number('fee'), at.list('brands'), at.isSetFlag('on'), at.rows('bands')];
  };
  expect(read('OSLO')).toEqual([2.5, ['red', 'blue'], true, [{ upto: '5' }, { upto: '9' }]]);
  expect(read('porto')).toEqual([null, [], false, [{ upto: '7' }]]);
  expect([
    shop.get('fee', { store: 'bergen' }),
    shop.get('constructor'),
    shop.get('fee', { website: 'south' }),
  ]).toEqual([null, null, 'free']);
  expect(() => shop.at({ store: 'lima' })).toThrow('"lima"');
  expect(() => fromSnapshot({ revision: 1 } as SavedSnapshot)).toThrow('not a snapshot');
});

test('after any saves, a client reads what the server reads, wherever its token reaches', async () => {
  const { url, token, shop, at, newToken } = await openTestApi({
    env: { CONFIG__WEBSITES__SOUTH__DESK__HELP__PHONE: 'locked' },
  });
  const paths = [PHONE, LINK, 'desk/help/shifts', 'desk/help/shifts/early/from'];
  const codes = ['default', 'north', 'oslo', 'bergen', 'south', 'porto'];
  const limited = await newToken({ sections: ['desk'], scopes: ['oslo', 'south'] });
  const followers = [
    { client: await testClient({ url, token }), reaches: codes },
    { client: await testClient({ url, token: limited.token }), reaches: ['oslo', 'south', 'porto'] },
  ];
  const write = fc.record({
    path: fc.constantFrom(...paths.slice(0, 3), BASE_URL),
    scope: fc.constantFrom(...codes.map(at)),
    value: fc.constantFrom(undefined, undefined, null, '', 'a', 'b', '{{unsecure_base_url}}c'),
  });

  for (const writes of fc.sample(fc.array(write, { minLength: 1, maxLength: 3 }), { seed: 3, numRuns: 80 })) {
    const { revision } = await commit(shop, admin, () => ({ kind: 'save', writes }));
    for (const { client, reaches } of followers) {
      await client.reached(revision, { timeout: 60_000 });
      for (const scope of reaches.map(at)) {
        expect(paths.map((path) => client.get(path, scope))).toEqual(
          paths.map((path) => readValue(shop, admin, path, scope)?.value ?? null),
        );
      }
    }
  }
  expect(followers.map(({ client }) => client.get('pay/card/title', at('porto')))).toEqual(['Card', null]);
});

test('after any change of stores, a client holds what a new one would', async () => {
  const { url, token, shop, set, newToken, call } = await openTestApi({
    config: `${API_SHOP.config}<stores><faro><desk><help><phone>by code</phone></help></desk></faro></stores>`,
  });
  await set(BASE_URL, 'http://south.example.com/', 'south');
  await set(PHONE, '200', 'north');
  await set(LINK, '{{unsecure_base_url}}rain/', 'bergen');
  const tokens = [token, (await newToken({ sections: ['desk'], scopes: ['oslo', 'south'] })).token];
  const clients = await Promise.all(tokens.map((each) => testClient({ url, token: each })));

  const { id: groupId, websiteId } = shop.snapshot.stores.groups.find(({ code }) => code === 'south_shop') ?? {};
  const edit = (code: string, update: object) => (tree: StoreTree) =>
    settle({ ...tree, views: tree.views.map((view) => (view.code === code ? { ...view, ...update } : view)) });
  for (const change of [
    (tree: StoreTree) => addView(tree, { code: 'faro', group: 'south_shop' }),
    edit('faro', { code: 'braga' }),
    edit('bergen', { groupId, websiteId }),
    edit('oslo', { code: 'faro' }),
    (tree: StoreTree) => settle({ ...tree, views: tree.views.filter(({ code }) => code !== 'bergen') }),
  ]) {
    const { revision } = await changeStores(shop, admin, change);
    for (const [at, client] of clients.entries()) {
      await client.reached(revision, { timeout: 60_000 });
      const fresh = fromSnapshot((await call('snapshot', { token: tokens[at] })).json).save();
      expect(new Set(client.save().scopes)).toEqual(new Set(fresh.scopes));
    }
  }
  expect(clients.map((client) => client.get(PHONE, { store: 'faro' }))).toEqual(['by code', 'by code']);
});

test('it serves while the server is away, then goes through each revision that it missed', async () => {
  const { url, token, set, shop, setAway } = await openTestApi();
  const client = await testClient({ url, token });
  const seen: unknown[] = [];
  client.onChange(() => {
    throw new Error('A faulty listener stops nothing.');
  });
  client.watch(PHONE, { store: 'oslo' }, (value, before) => seen.push([before, value]));

  setAway(true);
  await eventually(() => expect(client.isConnected).toBe(false));
  await set(PHONE, '200', 'north');
  await set(PHONE, 'not for oslo', 'bergen');
  await changeStores(shop, admin, (stores) => addView(stores, { code: 'faro', group: 'south_shop' }));
  await set(PHONE, '300', 'oslo');
  expect(client.get(PHONE, { store: 'oslo' })).toBe('100');

  setAway(false);
  await eventually(() => expect(client.isConnected).toBe(true));
  expect(seen).toEqual([
    ['100', '200'],
    ['200', '300'],
  ]);
  expect(client.get(PHONE, { store: 'faro' })).toBe('100');
});

test('it starts from a saved snapshot without the server, and catches up later', async () => {
  const { url, token, set, setAway } = await openTestApi();
  await set(KEY, 'hush', 'north');
  const saved = JSON.stringify((await testClient({ url, token, reveal: true })).save());
  const { revision } = await set(PHONE, '200');

  setAway(true);
  const client = await testClient({ url, token, reveal: true, snapshot: JSON.parse(saved) });
  expect([client.get(PHONE), client.get(KEY, { store: 'oslo' })]).toEqual(['100', 'hush']);
  setAway(false);
  await client.reached(revision, { timeout: 60_000 });
  expect(client.get(PHONE)).toBe('200');
});

test('a snapshot from a later history is replaced, and the client says so', async () => {
  const { url, token } = await openTestApi();
  const client = await testClient({
    url,
    token,
    snapshot: { ...storefrontShop({ default: { gone: 'x' } }).save(), revision: 500 },
  });
  const change = await new Promise((resolve) => client.onChange(resolve));
  expect(change).toMatchObject({ isReset: true, storesChanged: true, paths: expect.arrayContaining(['gone', PHONE]) });
  expect([client.get('gone'), client.get(PHONE)]).toEqual([null, '100']);
});

test('a reader and a code follow their store view when it is renamed', async () => {
  const { url, token, shop, set } = await openTestApi();
  await set(PHONE, '200', 'oslo');
  const client = await testClient({ url, token });
  const oslo = client.at({ store: 'oslo' });
  const { revision } = await changeStores(shop, admin, (stores) => {
    const views = stores.views.map((view) => (view.code === 'oslo' ? { ...view, code: 'capital' } : view));
    return new StoreTree({ ...stores, views });
  });
  await client.reached(revision, { timeout: 60_000 });
  expect(() => client.at({ store: 'oslo' })).toThrow('"oslo"');
  expect([oslo.get(PHONE), client.get(PHONE, { store: 'capital' })]).toEqual(['200', '200']);
});

test('a first connection that fails says why', async () => {
  const { url, token } = await openTestApi();
  await expect(connect({ url, token: 'sst_wrong', timeout: 60_000 })).rejects.toMatchObject({
    name: 'RefusedError',
    status: 401,
  });
  await expect(connect({ url: `${url}/elsewhere`, token, timeout: 60_000 })).rejects.toThrow('not the event stream');
  await expect(connect({ url: `http://127.0.0.1:${await freePort()}`, token, timeout: 50 })).rejects.toThrow(
    'Is storescope running',
  );
});

test('events read the same however the text is cut', () => {
  const piece = fc.constantFrom('data: a', 'data:', 'event: e', 'id: 1', ':', '\n', '\n\n', '\r\n', 'é', ' ');
  const property = fc.property(fc.array(piece, { maxLength: 40 }), fc.integer({ min: 1, max: 9 }), (pieces, size) => {
    const text = pieces.join('');
    const parse = createEventParser();
    const cut = Array.from({ length: Math.ceil(text.length / size) }, (_, at) =>
      text.slice(at * size, (at + 1) * size),
    );
    expect(cut.flatMap((part) => parse(part))).toEqual(createEventParser()(text));
  });
  fc.assert(property, { seed: 5 });
  expect(createEventParser()(':\n\nevent: e\r\ndata: 1\ndata:2\n\ndata: cut')).toEqual([{ name: 'e', data: '1\n2' }]);
});
