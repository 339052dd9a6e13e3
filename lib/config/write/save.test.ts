import { describe, expect, test } from 'vitest';
import { actorWith, admin, openShopAt, openTestShop } from '../../../test/shop.ts';
import { defaults, ENCRYPTED, field, group, section, YES_NO } from '../../../test/xml.ts';
import { save } from '../index.ts';

const system = [
  section('desk', [
    group('help', [
      field('phone'),
      field('open', { type: 'select', body: YES_NO }),
      field('seats', { body: '<validate>validate-digits</validate>' }),
      field('global', { attributes: 'showInDefault="1"' }),
      field('pass', { type: 'obscure' }),
      field('token', { type: 'obscure', body: ENCRYPTED }),
    ]),
    group('hidden', field('inside'), { attributes: 'showInDefault="1"' }),
  ]),
  section(
    'promo',
    group('bar', [
      field('text', { body: '<config_path>legacy/banner/line</config_path>' }),
      field('phone', { body: '<config_path>desk/help/phone</config_path>' }),
    ]),
  ),
];
const phone = 'desk/help/phone';

describe('a refused change set writes nothing', () => {
  const opening = openTestShop({ system });
  test.each([
    { path: 'desk/help/open', value: 'banana', says: 'desk/help/open' },
    { path: 'desk/help/seats', value: '12x', says: 'digits' },
    { path: 'desk/help/global', value: 'x', says: 'only at default' },
    { path: 'desk/hidden/inside', value: 'x', says: 'only at default' },
    { path: 'desk/help/nothing', value: 'x', says: 'No module declares' },
    { path: 'desk/help/pass', value: 'a\0b', says: 'NUL' },
    { path: 'desk/help/pass', value: '\ud800', says: 'half of a character' },
    { path: 'promo/bar/text', value: 'é'.repeat(32_768), says: '65,536 bytes' },
    { path: 'desk/help/pass', value: 'x'.repeat(50_000), says: 'when stored' },
    { path: phone, value: 'other', says: 'twice' },
  ])('$path: $says', async ({ path, value, says }) => {
    const { shop, at, rows } = await opening;
    const set = [
      { path: phone, scope: at('oslo'), value: '1' },
      { path, scope: at('oslo'), value },
    ];
    await expect(save(shop, admin, { set })).rejects.toMatchObject({
      code: 'invalid',
      message: expect.stringContaining(says),
    });
    expect(await rows()).toEqual({});
  });
});

test('the longest value, and any text, comes back as it went in', async () => {
  const place = await openTestShop({ system });
  const values = {
    default: 'x'.repeat(65_535),
    north: `'"\\ %s ? $1 \r\n😀 `,
    oslo: '2026-01-01T00:00:00.000Z',
    bergen: '007',
  };
  for (const [code, value] of Object.entries(values)) await place.set(phone, value, code);
  const { snapshot } = await openShopAt(place);
  expect(Object.keys(values).map((code) => snapshot.row(phone, place.at(code))?.value)).toEqual(Object.values(values));
});

test('a save that changes nothing makes no revision, but an override equal to its parent is a row', async () => {
  const { set, unset, rows } = await openTestShop({ system });
  const { revision } = await set(phone, '100');
  expect([(await set(phone, '100')).revision, (await unset(phone, 'oslo')).revision]).toEqual([revision, revision]);
  await set(phone, '100', 'porto');
  expect(await rows()).toEqual({ [`default ${phone}`]: '100', [`porto ${phone}`]: '100' });
});

test('a field with a config_path is kept under that path, whichever names it', async () => {
  const { set, unset, rows } = await openTestShop({ system });
  await set('promo/bar/text', 'Sale', 'bergen');
  expect(await rows()).toEqual({ 'bergen legacy/banner/line': 'Sale' });
  await unset('legacy/banner/line', 'bergen');
  expect(await rows()).toEqual({});
});

test('secrets are encrypted once, with or without a backend model, and the mask is never a value', async () => {
  const { shop, set, get, at, rows } = await openTestShop({ system });
  await set('desk/help/pass', 'first');
  const { revision } = await set('desk/help/token', 'second');
  expect((await set('desk/help/token', 'second')).revision).toBe(revision);
  expect(await set('desk/help/token', '******')).toMatchObject({ revision, warnings: [{ path: 'desk/help/token' }] });
  await save(shop, admin, { set: [{ path: 'desk/help/token', scope: at('north'), copyFrom: at() }] });

  expect(Object.values(await rows()).map((stored) => shop.keys.decrypt(stored ?? ''))).toEqual([
    'first',
    'second',
    'second',
  ]);
  expect(await get('desk/help/token', 'oslo')).toBe('second');
});

test('of two saves from one revision, other fields merge and the same field clashes', async () => {
  const { shop, set, unset, at, get } = await openTestShop({ system });
  await set('desk/help/open', '1');
  const baseRevision = shop.snapshot.revision;
  await set(phone, 'theirs');
  await unset('desk/help/open');
  const mine = (path: string, value: string, code?: string) =>
    save(shop, admin, { set: [{ path, scope: at(code), value }], baseRevision });

  await expect(mine(phone, 'mine')).rejects.toMatchObject({ code: 'clash', problems: [{ path: phone }] });
  await expect(mine('desk/help/open', '0')).rejects.toMatchObject({ code: 'clash' });
  await mine(phone, 'theirs');
  await mine(phone, 'mine', 'oslo');
  await mine('desk/help/seats', '4');
  expect([await get(phone), await get(phone, 'oslo'), await get('desk/help/seats')]).toEqual(['theirs', 'mine', '4']);
});

describe('a role', () => {
  const opening = openTestShop({ system });
  test.each([
    { rule: 'writes its own section', grants: { 'Test_Shop::desk': 'write' }, path: phone, allowed: true },
    {
      rule: 'that only reads cannot write',
      grants: { 'Test_Shop::desk': 'read', '*': 'read' },
      path: phone,
      allowed: false,
    },
    {
      rule: 'writes its field under a foreign config_path',
      grants: { 'Test_Shop::promo': 'write' },
      path: 'legacy/banner/line',
      allowed: true,
    },
    {
      rule: "cannot reach another section's field by config_path",
      grants: { 'Test_Shop::promo': 'write' },
      path: 'promo/bar/phone',
      allowed: false,
    },
    {
      rule: "cannot reach another section's config_path",
      grants: { 'Test_Shop::desk': 'write' },
      path: 'legacy/banner/line',
      allowed: false,
    },
    { rule: 'for north cannot write south', grants: { '*': 'write' }, path: phone, code: 'porto', allowed: false },
    { rule: 'for north cannot write default', grants: { '*': 'write' }, path: phone, code: 'default', allowed: false },
  ] as const)('$rule', async ({ grants, path, allowed, ...row }) => {
    const { shop, at } = await opening;
    const target = { path, scope: at('code' in row ? row.code : 'oslo') };
    for (const changes of [{ set: [{ ...target, value: 'x' }] }, { unset: [target] }]) {
      const outcome = await save(shop, actorWith(grants, [at('north')]), changes).then(
        ({ changes }) => changes.length,
        ({ code }) => code,
      );
      expect(outcome).toBe(allowed ? 1 : 'forbidden');
    }
  });

  test('cannot copy from a scope that it does not cover', async () => {
    const { shop, at } = await opening;
    const set = [{ path: phone, scope: at('oslo'), copyFrom: at('porto') }];
    await expect(save(shop, actorWith({ '*': 'write' }, [at('north')]), { set })).rejects.toMatchObject({
      code: 'forbidden',
    });
  });
});

test("a following process sees another's save without being asked to look", async () => {
  const place = await openTestShop({ system });
  const follower = await openShopAt(place);
  follower.follow((error) => expect.unreachable(String(error)));
  await place.set(phone, 'new', 'north');
  await expect.poll(() => follower.snapshot.resolve(phone, place.at('oslo'))?.value, { timeout: 30_000 }).toBe('new');
  expect(follower.snapshot.row(phone, place.at('north'))?.stamp).toMatchObject({
    actor: 'Test',
    revision: follower.snapshot.revision,
  });
});

test('a row that a backend model writes on the side follows a removal too', async () => {
  const backend = '<backend_model>Magento\\Config\\Model\\Config\\Backend\\Currency\\Cron</backend_model>';
  const { set, unset, get } = await openTestShop({
    system: section('rates', group('fetch', [field('time', { type: 'time' }), field('frequency', { body: backend })])),
    config: defaults({ 'rates/fetch/time': '07,05,00', 'rates/fetch/frequency': 'D' }),
  });
  const expression = () => get('crontab/default/jobs/currency_rates_update/schedule/cron_expr');
  await set('rates/fetch/frequency', 'W');
  expect(await expression()).toBe('5 7 * * 1');
  await unset('rates/fetch/frequency');
  expect(await expression()).toBe('5 7 * * *');
});

test('a scope can pin a choice that has no value yet, but cannot drop one that has', async () => {
  const { shop, set, at, rows } = await openTestShop({ system });
  await save(shop, admin, { set: [{ path: 'desk/help/open', scope: at('oslo'), copyFrom: at('oslo') }] });
  expect(await rows()).toEqual({ 'oslo desk/help/open': null });
  await set('desk/help/open', '1');
  await expect(set('desk/help/open', null, 'bergen')).rejects.toThrow('cannot be empty');
});
