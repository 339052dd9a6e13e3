import { describe, expect, test } from 'vitest';
import { actorWith, admin, openTestShop } from '../../../test/shop.ts';
import { defaults, field, group, section } from '../../../test/xml.ts';
import { readValue, readValues, save } from '../index.ts';

const greeting = 'desk/help/greeting';
const system = [
  section(
    'desk',
    group('help', [field('greeting'), field('phone'), field('key', { type: 'obscure' }), field('bands')]),
  ),
  section(
    'web',
    ['unsecure', 'secure'].map((id) => group(id, [field('base_url'), field('base_media_url')])),
  ),
];
const config = `${defaults({ [greeting]: 'Hello', 'desk/help/bands/one/fee': '4' })}<websites><south><desk><help><phone>South</phone></help></desk></south></websites>`;

test.each([
  { rule: 'no row falls back to config.xml', rows: {}, value: 'Hello', origin: 'default system' },
  { rule: 'a row at default beats config.xml', rows: { default: 'A' }, value: 'A', origin: 'default database' },
  { rule: 'the website beats default', rows: { default: 'A', north: 'B' }, value: 'B', origin: 'north database' },
  {
    rule: 'other websites and views have no say',
    rows: { south: 'B', bergen: 'C' },
    value: 'Hello',
    origin: 'default system',
  },
  { rule: 'an empty value stops the search', rows: { north: 'B', oslo: '' }, value: '', origin: 'oslo database' },
  { rule: 'so does NULL', rows: { north: 'B', oslo: null }, value: null, origin: 'oslo database' },
])('at oslo, $rule', async ({ rows, value, origin }) => {
  const { shop, set, at } = await openTestShop({ system, config });
  for (const [code, each] of Object.entries(rows)) await set(greeting, each, code);
  const found = readValue(shop, admin, greeting, at('oslo'));
  expect([found?.value, `${found?.origin?.code ?? 'default'} ${found?.origin?.source}`]).toEqual([value, origin]);
});

test("a website's system value beats a row at default, and counts as an override below", async () => {
  const { shop, set, get, at } = await openTestShop({ system, config });
  await set('desk/help/phone', '100');
  await set('desk/help/phone', '300', 'oslo');
  expect([await get('desk/help/phone', 'porto'), await get('desk/help/phone', 'bergen')]).toEqual(['South', '100']);
  const below = (code?: string) => shop.snapshot.overridesBelow('desk/help/phone', at(code)).map(({ value }) => value);
  expect([below(), below('north'), below('south')]).toEqual([['South', '300'], ['300'], []]);
  expect(shop.snapshot.inherited('desk/help/phone', at('oslo'))?.value).toBe('100');
});

test('a saved value hides the subtree that config.xml has under it', async () => {
  const { set, get } = await openTestShop({ system, config });
  await set('desk/help/bands', '[]', 'north');
  expect([await get('desk/help/bands/one/fee', 'oslo'), await get('desk/help/bands/one/fee', 'porto')]).toEqual([
    undefined,
    '4',
  ]);
});

test('a save leaves the snapshot before it as it was, and shares what it did not touch', async () => {
  const { shop, set, at } = await openTestShop({ system, config });
  await set('desk/help/phone', '100');
  const before = shop.snapshot;
  await set(greeting, 'Hi');
  expect(before.resolve(greeting, at())?.value).toBe('Hello');
  expect(shop.snapshot.rowsOf('desk/help/phone')).toBe(before.rowsOf('desk/help/phone'));
});

describe('placeholders', () => {
  test.each([
    {
      rule: "are filled from the reader's scope",
      base: 'http://north.example/',
      stored: '{{unsecure_base_url}}pics/',
      read: 'http://north.example/pics/',
    },
    {
      rule: 'are all filled',
      base: 'http://n/',
      stored: '{{unsecure_base_url}} {{secure_base_url}}',
      read: 'http://n/ http://n/',
    },
    {
      rule: 'stay when they lead in a circle',
      base: '{{secure_base_url}}',
      stored: '{{secure_base_url}}',
      read: '{{secure_base_url}}',
    },
    { rule: 'stay when the base is empty', base: '', stored: '{{unsecure_base_url}}a', read: '{{unsecure_base_url}}a' },
    { rule: 'of other names stay', base: 'http://n/', stored: '{{name}} $&', read: '{{name}} $&' },
  ])('$rule', async ({ base, stored, read }) => {
    const { shop, at, get } = await openTestShop({ system });
    const set = [
      { path: 'web/unsecure/base_url', scope: at('north'), value: base },
      { path: 'web/secure/base_url', scope: at(), value: '{{unsecure_base_url}}' },
      { path: greeting, scope: at(), value: stored },
    ];
    await save(shop, admin, { set });
    expect(await get(greeting, 'oslo')).toBe(read);
    expect(readValue(shop, admin, greeting, at(), { own: true })?.value).toBe(stored);
  });
});

test('a partial path matches whole segments, masks secrets and keeps to the role', async () => {
  const { shop, set, at } = await openTestShop({ system, config });
  await set('desk/help/key', 'hunter2');
  await set('web/unsecure/base_url', 'http://shop.example/');
  const desk = actorWith({ 'Test_Shop::desk': 'read' }, [at('north')]);

  expect(readValues(shop, admin, 'desk/hel', at()).size).toBe(0);
  expect(readValues(shop, desk, '', at('oslo')).get('desk/help/key')).toBe('******');
  expect(readValues(shop, desk, 'web', at('oslo')).size).toBe(0);
  expect(() => readValues(shop, desk, '', at('porto'))).toThrow('does not cover Porto');
  expect(() => readValue(shop, desk, 'desk/help/key', at('oslo'), { reveal: true })).toThrow('in clear');
  expect(readValue(shop, admin, 'constructor', at())).toBeUndefined();
});
