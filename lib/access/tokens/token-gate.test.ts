import { afterEach, expect, test, vi } from 'vitest';
import { admin, openShopAt, openTestShop } from '../../../test/shop.ts';
import { verdict } from '../../../test/users.ts';
import { field, group, section } from '../../../test/xml.ts';
import { randomKey } from '../../secrets/index.ts';
import { DAY, MINUTE } from '../durations.ts';
import { createRole, createToken, listTokens, revokeToken, TokenGate, updateRole } from '../index.ts';

const DESK = 'Test_Shop::desk';
const system = section('desk', group('main', field('note')));

afterEach(() => vi.useRealTimers());

test('a token has its role, cut down to reading unless it may write', async () => {
  const { shop, at } = await openTestShop({ system });
  const scopes = [at('north')];
  await createRole(shop, admin, { name: 'help', grants: { [DESK]: 'write' }, scopes });
  const gate = new TokenGate(shop);
  const rights = async (options: object) =>
    (await gate.check((await createToken(shop, admin, { name: 't', ...options })).token))?.rights;
  expect(await rights({})).toEqual({ grants: { '*': 'read' }, scopes: null, reveal: false });
  expect(await rights({ role: 'help', reveal: true })).toEqual({ grants: { [DESK]: 'read' }, scopes, reveal: true });
  expect(await rights({ role: 'help', write: true })).toEqual({ grants: { [DESK]: 'write' }, scopes, reveal: false });
});

test('a token from another process works at once, then from memory, until access changes', async () => {
  const place = await openTestShop({ system });
  const server = await openShopAt(place);
  const gate = new TokenGate(server);
  await createRole(place.shop, admin, { name: 'help', grants: { [DESK]: 'read' }, scopes: null });
  for (const stranger of ['', '__proto__', `sst_${'0'.repeat(64)}`]) expect(await gate.check(stranger)).toBeUndefined();

  const { id, token } = await createToken(place.shop, admin, { name: 'shop front', role: 'help' });
  expect(JSON.stringify(await (await server.db.client()).token.findMany())).not.toContain(token.slice(4));
  const actor = await gate.check(token);
  expect(actor).toMatchObject({ kind: 'token', id });
  expect(gate.known(token)).toBe(actor);

  await updateRole(server, admin, 'help', { grants: {} });
  expect(gate.known(token)).toBeUndefined();
  expect((await gate.check(token))?.rights.grants).toEqual({});
  await revokeToken(server, admin, id);
  expect(await gate.check(token)).toBeUndefined();
});

test('its use is recorded at most once a minute, and it expires', async () => {
  const { shop } = await openTestShop({ system });
  const start = Date.now();
  vi.useFakeTimers({ toFake: ['Date'], now: start });
  const { token } = await createToken(shop, admin, { name: 'brief', days: 1 });
  const gate = new TokenGate(shop);
  const listed = async () => (await listTokens(shop, admin))[0];
  for (const [elapsed, recorded] of [
    [0, 0],
    [MINUTE - 1, 0],
    [MINUTE, MINUTE],
  ] as const) {
    vi.setSystemTime(start + elapsed);
    await gate.check(token);
    await expect.poll(async () => (await listed())?.lastUsedAt?.getTime(), { timeout: 60_000 }).toBe(start + recorded);
  }
  vi.setSystemTime(start + DAY);
  expect([gate.known(token), await gate.check(token), (await listed())?.state]).toEqual([
    undefined,
    undefined,
    'expired',
  ]);
  for (const days of [0, 1.5, 3651, Number.NaN])
    expect(await verdict(createToken(shop, admin, { name: 't', days }))).toBe('invalid');
});

test('a new key ends it, and the list says so', async () => {
  const key = randomKey();
  const place = await openTestShop({ system, env: { STORESCOPE_CRYPT_KEYS: key } });
  const { token } = await createToken(place.shop, admin, { name: 'old' });
  const rotated = await openShopAt(place, { STORESCOPE_CRYPT_KEYS: `${key} ${randomKey()}` });
  expect(await new TokenGate(rotated).check(token)).toBeUndefined();
  expect((await listTokens(rotated, admin))[0]?.state).toBe('old-key');
});
