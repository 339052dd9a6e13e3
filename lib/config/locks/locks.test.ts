import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFiles } from '../../../test/scratch.ts';
import { actorWith, admin, openShopAt, openTestShop, type TestShopOptions } from '../../../test/shop.ts';
import { dependsOn, ENCRYPTED, field, group, section, YES_NO } from '../../../test/xml.ts';
import { KeyRing, randomKey } from '../../secrets/index.ts';
import { readValue, removeLock, save, setLock } from '../index.ts';

const system = section(
  'cart',
  group('free', [
    field('on', { type: 'select', body: YES_NO }),
    field('from', { body: `<validate>validate-digits</validate>${dependsOn('on', '1')}` }),
    field('maxAge'),
    field('token', { type: 'obscure', body: ENCRYPTED }),
  ]),
);
const FROM = 'cart/free/from';
const TOKEN = 'cart/free/token';

const tree = (entries: string): string => `['cart' => ['free' => [${entries}]]]`;
const php = (atDefault: string, more = ''): string =>
  `<?php return ['system' => ['default' => ${tree(atDefault)}, ${more}]];`;

function shopWith(files: Record<string, string>, env: TestShopOptions['env'] = {}) {
  const list = Object.keys(files).map((name) => `./${name}`);
  return openTestShop({ system, files, env: { STORESCOPE_CONFIG_FILES: list.join(':'), ...env } });
}

describe('reading', () => {
  test('a later file wins, a variable wins over files, and a nearer scope over both', async () => {
    const { get, shop, at } = await shopWith(
      {
        'config.php': php(
          "'from' => 1, 'on' => true, 'maxAge' => 'a'",
          `'stores' => ['OSLO' => ${tree("'from' => null")}]`,
        ),
        'env.php': php("'from' => 2, 'maxAge' => getenv('AGE')"),
      },
      { AGE: '9', CONFIG__DEFAULT__CART__FREE__FROM: '3', CONFIG__WEBSITES__SOUTH__CART__FREE__MAXAGE: '' },
    );
    expect([await get('cart/free/on'), await get('cart/free/maxAge'), await get(FROM)]).toEqual(['1', '9', '3']);
    expect([await get(FROM, 'oslo'), await get('cart/free/maxAge', 'porto')]).toEqual([null, '']);
    expect(shop.snapshot.lockOn(FROM, at('bergen'))?.name).toBe('CONFIG__DEFAULT__CART__FREE__FROM');
    expect(shop.snapshot.locks.warnings).toEqual([]);
  });

  test('what has no effect is warned about, and the rest holds', async () => {
    const { get, shop } = await shopWith(
      { 'env.php': php("'on' => 1,\n'from' => rand()", `'websites' => ['west' => ${tree("'on' => 0")}]`) },
      { CONFIG__STORE__OSLO__A__B__C: '1', CONFIG__DEFAULT__A__B__C: 'x'.repeat(65_536) },
    );
    expect(await get('cart/free/on')).toBe('1');
    expect(shop.snapshot.locks.warnings).toEqual([
      expect.stringMatching(/env.php, line 2: .*rand.*cart\/free\/from/),
      expect.stringMatching(/env.php locks nothing at "west"/),
      expect.stringMatching(/limit is 65,535/),
      expect.stringMatching(/CONFIG__STORE__OSLO__A__B__C is ignored/),
    ]);
  });

  test('JSON and YAML lock too, by code or by id', async () => {
    const { get } = await shopWith({
      'a.json': JSON.stringify({ default: { [FROM]: 1.5 }, websites: { north: { [FROM]: '2' } } }),
      'b.yaml': `${FROM}:\n  websites:\n    north: '!!KEEP'\n  stores:\n    2: 007\n`,
    });
    expect([await get(FROM, 'bergen'), await get(FROM, 'oslo')]).toEqual(['1.5', '007']);
  });

  test('a broken file is refused with its line, since its locks would silently lift', async () => {
    await expect(shopWith({ 'env.php': '<?php\n\nreturn [1 2];' })).rejects.toThrow(/env.php, line 3/);
  });

  test('an edit of the file takes effect without a restart', async () => {
    const { get, folder } = await shopWith({ 'env.php': php("'from' => 1") });
    writeFiles(folder, { 'env.php': php("'from' => 22") });
    expect(await get(FROM)).toBe('22');
  });

  test.each([
    ['as text', (key: string) => `'${key}'`],
    ['by getenv', () => "getenv('RING')"],
    ['by #env', () => `'#env(RING, "unused")'`],
  ])("a file's ring, given %s, reads a variable's secret; so does clear text", async (_, written) => {
    const key = randomKey();
    const { get } = await shopWith(
      { 'env.php': `<?php return ['crypt' => ['key' => ${written(key)}]];` },
      {
        RING: key,
        CONFIG__DEFAULT__CART__FREE__TOKEN: new KeyRing(key).encrypt('sealed'),
        CONFIG__WEBSITES__NORTH__CART__FREE__TOKEN: 'plain',
      },
    );
    expect([await get(TOKEN, 'porto'), await get(TOKEN, 'oslo')]).toEqual(['sealed', 'plain']);
  });
});

test('a row below a lock wins, cannot be changed, and can be removed', async () => {
  const { shop, at, get, set, unset, folder } = await shopWith({ 'env.php': php('') });
  await set(FROM, '40', 'south');
  writeFiles(folder, { 'env.php': php("'from' => '75'") });
  expect([await get(FROM, 'south'), await get(FROM, 'north')]).toEqual(['40', '75']);
  expect(['south', 'north'].map((code) => readValue(shop, admin, FROM, at(code))?.origin?.source)).toEqual([
    'database',
    'file',
  ]);
  await expect(set(FROM, '41', 'south')).rejects.toThrow(/locked by env.php/);
  await unset(FROM, 'south');
  expect(await get(FROM, 'porto')).toBe('75');
});

test('a change set that touches a locked field is refused whole', async () => {
  const { shop, at, rows } = await shopWith({ 'config.php': php("'from' => '75'") });
  const set = ['cart/free/on', FROM].map((path) => ({ path, scope: at(), value: '1' }));
  await expect(save(shop, admin, { set })).rejects.toMatchObject({
    code: 'locked',
    message: expect.stringMatching(/config.php/),
  });
  expect(await rows()).toEqual({});
});

test('under another ring a secret is unreadable, and outlasts a save of its neighbour', async () => {
  const place = await openTestShop({ system });
  await place.set(TOKEN, 'as typed');
  const stranger = await openShopAt(place, { STORESCOPE_CRYPT_KEYS: randomKey() });
  expect(() => readValue(stranger, admin, TOKEN, place.at(), { reveal: true })).toThrow(/cannot be decrypted/);
  await save(stranger, admin, { set: [{ path: FROM, scope: place.at(), value: '5' }] });
  expect(await place.get(TOKEN)).toBe('as typed');
});

describe('writing', () => {
  test('changes one value of a hand-edited file, and a removal puts the file back', async () => {
    const source = "<?php // ours\nreturn [\n    'db' => ['host' => getenv('HOST')],\n];\n";
    const { shop, at, get, set, folder } = await shopWith({ 'env.php': source });
    const [file, lock] = [join(folder, 'env.php'), { path: TOKEN, scope: at('oslo'), target: 'env' } as const];
    const { mode } = statSync(file);
    await set(TOKEN, 'row', 'oslo');

    const { revision } = await setLock(shop, admin, { ...lock, value: 'hush' });
    expect(await get(TOKEN, 'oslo')).toBe('hush');
    expect(readFileSync(file, 'utf8')).toMatch(/ours.*getenv.*'token' => '0:3:/s);
    expect(await (await shop.db.client()).revision.findUnique({ where: { id: revision } })).toMatchObject({
      kind: 'lock',
      note: 'Locked cart/free/token at Oslo in env.php',
    });
    expect((await setLock(shop, admin, { ...lock, value: 'hush' })).revision).toBe(revision);

    await removeLock(shop, admin, lock);
    expect([await get(TOKEN, 'oslo'), readFileSync(file, 'utf8'), statSync(file).mode]).toEqual(['row', source, mode]);
  });

  test('history has what the file held before and after, with secrets hidden, and no row follows it', async () => {
    const place = await shopWith({ 'env.php': php("'from' => 1, 'token' => 'in-the-open'") });
    const { shop, at } = place;
    const [follower, lock] = [await openShopAt(place), { scope: at(), target: 'env' } as const];
    const baseRevision = shop.snapshot.revision;
    await setLock(shop, admin, { ...lock, path: FROM, value: '2' });
    await setLock(shop, admin, { ...lock, path: TOKEN, value: 'hush' });
    await follower.refresh();
    expect([follower.snapshot.rows.size, (await openShopAt(place)).snapshot.rows.size]).toEqual([0, 0]);
    await removeLock(shop, admin, { ...lock, path: FROM });

    const recorded = await (await shop.db.client()).change.findMany({ orderBy: { id: 'asc' } });
    const sealed = expect.stringMatching(/^0:3:/);
    expect(recorded.map(({ path, before, after }) => [path, before, after])).toEqual([
      [FROM, '1', '2'],
      [TOKEN, sealed, sealed],
      [FROM, '2', null],
    ]);
    await save(shop, admin, { set: [{ path: FROM, scope: at(), value: '3' }], baseRevision });
  });

  test('refuses what a save refuses, a limited role, and a lock that is elsewhere', async () => {
    const { shop, at } = await shopWith({ 'config.php': php("'from' => 1") });
    const lock = { path: FROM, scope: at(), target: 'env', value: '2' } as const;
    await expect(setLock(shop, admin, { ...lock, value: 'many' })).rejects.toMatchObject({ code: 'invalid' });
    await expect(setLock(shop, admin, { ...lock, path: 'no/such/path' })).rejects.toMatchObject({ code: 'invalid' });
    await expect(setLock(shop, actorWith({ 'Test_Shop::cart': 'write' }), lock)).rejects.toMatchObject({
      code: 'forbidden',
    });
    await expect(removeLock(shop, admin, lock)).rejects.toThrow(/It is locked by config.php/);
  });

  test('two processes that lock at once both land', async () => {
    const place = await openTestShop({ system });
    const shops = [place.shop, await openShopAt(place)];
    const paths = [FROM, 'cart/free/on'];
    await Promise.all(
      shops.map((shop, i) =>
        setLock(shop, admin, { path: paths[i] ?? '', scope: place.at(), target: 'env', value: '1' }),
      ),
    );
    expect([await place.get(FROM), await place.get('cart/free/on')]).toEqual(['1', '1']);
  });

  test('the commands use the data folder when no file is configured', async () => {
    const { cli, get } = await openTestShop({ system });
    expect((await cli('config:set', FROM, '7', '--lock-env')).stdout).toMatch(/^Locked in .*data.env.php/);
    expect((await cli('config:set', FROM, '8', '--lock-config')).stderr).toMatch(/env.php locks .* too, and wins/);
    expect(await cli('config:set', FROM, '9')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/locked by env.php/),
    });
    expect((await cli('config:delete', FROM, '--lock-env')).stderr).toMatch(/still locked by config.php/);
    expect(await get(FROM)).toBe('8');
    expect((await cli('config:delete', FROM, '--lock-env', '--lock-config')).status).toBe(2);
  });
});
