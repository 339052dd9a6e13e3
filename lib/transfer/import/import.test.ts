import { join } from 'node:path';
import { expect, test } from 'vitest';
import { magentoDump } from '../../../test/magento-dump.ts';
import { actorWith, admin, openTestShop, type TestShop } from '../../../test/shop.ts';
import { ENCRYPTED, field, group, section, YES_NO } from '../../../test/xml.ts';
import type { Actor } from '../../access/index.ts';
import { undo } from '../../history/index.ts';
import { KeyRing, randomKey } from '../../secrets/index.ts';
import { isUntouched } from '../../stores/index.ts';
import { exportValues, importFiles, readPaths } from '../index.ts';

const system = [
  section(
    'desk',
    group('help', [
      field('title'),
      field('open', { type: 'select', body: YES_NO }),
      field('pass', { type: 'obscure' }),
      field('token', { type: 'obscure', body: ENCRYPTED }),
    ]),
  ),
  section('ship', group('van', field('fee'))),
];
const title = 'desk/help/title';

async function importing(
  { shop, folder }: TestShop,
  names: string[],
  { actor = admin, env }: { actor?: Actor; env?: string } = {},
) {
  const files = await readPaths(
    names.map((name) => join(folder, name)),
    { schema: shop.snapshot.schema, environment: {}, env },
  );
  return importFiles(shop, actor, files);
}
const reasons = (remarks: readonly { reason: string }[]) => remarks.map(({ reason }) => reason).join('\n');

const dump = magentoDump(
  [
    ['default', 0, 'desk/help/open', 'banana'],
    ['stores', 9, title, 'Rain'],
    ['store', 9, title, 'Odd'],
    ['stores', 44, title, 'Gone'],
    ['stores', 0, title, 'Admin'],
  ],
  'mg_',
);

test("a dump's stores replace those of a new database, with their ids, and all is undone as one", async () => {
  const place = await openTestShop({ system, stores: false, files: { 'shop.sql': dump } });
  const { revision, skipped, warnings } = await importing(place, ['shop.sql']);
  const { stores } = place.shop.snapshot;

  expect(stores.views.map(({ id, code, name, isActive }) => [id, code, name, isActive])).toEqual([
    [1, 'default', 'Home', true],
    [7, 'oslo', 'Oslo', true],
    [9, 'bergen', 'Bergen', false],
  ]);
  expect(stores.groups.at(-1)).toMatchObject({ id: 3, code: 'north_shop', defaultViewId: 7 });
  expect([await place.get(title, 'bergen'), await place.get(title, 'oslo'), await place.get('desk/help/open')]).toEqual(
    ['Rain', null, 'banana'],
  );
  expect(reasons(skipped)).toMatch(/scope is "store".*\n.*no store view with the id 44/);
  expect(reasons(warnings)).toMatch(/admin scope 0.*\n.*form would refuse/);

  await undo(place.shop, admin, { revision });
  expect([await place.rows(), isUntouched(place.shop.snapshot.stores)]).toEqual([{}, true]);
});

test('in a shop that has stores, those of a dump are matched by code, and its rows follow', async () => {
  const place = await openTestShop({ system, files: { 'shop.sql': dump } });
  const bergen = place.at('bergen');
  await importing(place, ['shop.sql']);
  expect(place.shop.snapshot.stores.views.map(({ code }) => code).sort()).toEqual([
    'bergen',
    'default',
    'oslo',
    'porto',
  ]);
  expect(place.shop.snapshot.row(title, bergen)?.value).toBe('Rain');
});

test("secrets come in encrypted: from clear text, and from the ring of the shop's env.php", async () => {
  const key = randomKey();
  const ciphertext = new KeyRing(key).encrypt('theirs');
  const rows = magentoDump([
    ['default', 0, 'desk/help/pass', 'plain'],
    ['default', 0, 'desk/help/token', ciphertext],
  ]);
  const place = await openTestShop({
    system,
    files: { 'shop.sql': rows, 'env.php': `<?php return ['crypt' => ['key' => '${key}']];` },
  });

  expect(reasons((await importing(place, ['shop.sql'])).warnings)).toContain('cannot be decrypted');
  expect((await place.rows())['default desk/help/token']).toBe(ciphertext);
  await importing(place, ['shop.sql', 'env.php']);
  expect(Object.values(await place.rows()).map((stored) => place.shop.keys.decrypt(stored ?? ''))).toEqual([
    'plain',
    'theirs',
  ]);
  expect((await importing(place, ['shop.sql', 'env.php'])).changes).toEqual([]);
});

test('a folder is read base first, then each level of the environment', async () => {
  const yaml = (values: string) => `${title}: { stores: { ${values} } }`;
  const files = {
    'set/base/a.yaml': yaml('oslo: base, bergen: base, porto: base, default: base'),
    'set/live/a.yaml': yaml("oslo: live, bergen: '!!KEEP'"),
    'set/live/eu/a.yaml': yaml("porto: '!!DELETE'"),
    'set/test/a.yaml': yaml('oslo: test'),
  };
  const place = await openTestShop({ system, files });
  for (const code of ['bergen', 'porto']) await place.set(title, 'old', code);
  await importing(place, ['set'], { env: 'live/eu' });
  expect(await Promise.all(['oslo', 'bergen', 'porto'].map((code) => place.get(title, code)))).toEqual([
    'live',
    'old',
    null,
  ]);
  await expect(importing(place, ['set'], { env: 'lvie' })).rejects.toThrow('no folder');
});

test('a locked path is skipped, unless a whole shop comes in', async () => {
  const files = { 'a.json': JSON.stringify({ stores: { bergen: { [title]: 'Sun' } } }), 'shop.sql': dump };
  const place = await openTestShop({ system, files, env: { CONFIG__DEFAULT__DESK__HELP__TITLE: 'Fixed' } });
  expect(await importing(place, ['a.json'])).toMatchObject({
    changes: [],
    skipped: [{ reason: expect.stringContaining('CONFIG__DEFAULT__DESK__HELP__TITLE') }],
  });
  await importing(place, ['shop.sql']);
  expect([await place.get(title, 'bergen'), await place.get(title, 'oslo')]).toEqual(['Rain', 'Fixed']);
});

test('a role imports and exports only its own sections and scopes', async () => {
  const values = { [title]: 'x', 'ship/van/fee': '5' };
  const place = await openTestShop({
    system,
    files: { 'a.json': JSON.stringify({ default: values, stores: { oslo: values, porto: values } }), 'shop.sql': dump },
  });
  const actor = actorWith({ 'Test_Shop::desk': 'write', 'storescope::transfer': 'write' }, [place.at('north')]);

  expect((await importing(place, ['a.json'], { actor })).skipped).toHaveLength(5);
  expect((await importing(place, ['shop.sql'], { actor })).storeChanges).toEqual([]);
  expect(await place.rows()).toEqual({ [`oslo ${title}`]: 'x', [`bergen ${title}`]: 'Rain' });
  await importing(place, ['a.json']);
  expect(JSON.parse(exportValues(place.shop, actor, { format: 'json' }).text)).toEqual({
    default: {},
    websites: {},
    stores: { bergen: { [title]: 'Rain' }, oslo: { [title]: 'x' } },
  });
  await expect(
    importing(place, ['a.json'], { actor: actorWith({ 'Test_Shop::desk': 'write' }) }),
  ).rejects.toMatchObject({ code: 'forbidden' });
});
