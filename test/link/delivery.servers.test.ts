import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { changeStores, save, setLock, storeUpload } from '../../lib/config/index.ts';
import { undo } from '../../lib/history/index.ts';
import { refreshPages } from '../../lib/link/index.ts';
import { generateKey, invalidateOldKeys, reencrypt } from '../../lib/rotation/index.ts';
import { KeyRing } from '../../lib/secrets/index.ts';
import { addWebsite } from '../../lib/stores/index.ts';
import { png } from '../images.ts';
import { CLI, LOGO, linkedShop, PASS, PHONE, SUFFIX, shopBesideMagento, TITLE, TOKEN } from '../linked-shop.ts';
import { writeFiles } from '../scratch.ts';
import { admin, openShopAt } from '../shop.ts';
import { defaults } from '../xml.ts';
import { sharedMariadb } from './databases.ts';

const mariadb = sharedMariadb();
const CLEAN = 'cache:clean config block_html full_page';

test('a command that saves has delivered when it exits: rows, secrets, the poison pill and the caches', async () => {
  const t = await shopBesideMagento(mariadb);
  expect(await t.cli('magento:link', 'magento', '--cli', CLI)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('It can read, write rows, place files and clean the cache.'),
    stderr: '',
  });
  t.calls();
  const saved = await t.cli('config:set', TITLE, 'Rain', '--scope=stores', '--scope-code=bergen');
  expect(saved).toMatchObject({ status: 0, stdout: expect.stringContaining('It is live'), stderr: '' });
  expect([t.calls(), await t.isCacheCurrent()]).toEqual([[CLEAN], true]);
  expect(await t.query('SELECT * FROM @queue_poison_pill')).toEqual([{ version: expect.any(String) }]);

  await t.set(PASS, 'in clear there');
  await t.set(TOKEN, 'under their key');
  await t.unset(TITLE);
  expect(JSON.parse((await t.cli('magento:status', '--json')).stdout)).toMatchObject({
    linked: true,
    reachable: true,
    paused: false,
    waiting: 3,
    clashes: [],
  });
  expect((await t.cli('magento:sync')).status).toBe(0);
  const { [`0 ${TOKEN}`]: token, ...others } = await t.theirRows();
  expect([t.ring.decrypt(token), others]).toEqual([
    'under their key',
    { [`9 ${TITLE}`]: 'Rain', [`0 ${PASS}`]: 'in clear there' },
  ]);

  const history = JSON.parse((await t.cli('config:history', '--json')).stdout);
  expect(new Set(history.map(({ delivery }) => delivery))).toEqual(new Set(['live']));
  await t.sync();
  expect((await t.history()).length).toBe(history.length);
});

test('a file is placed before its row, and never over another file of the shop', async () => {
  const t = await linkedShop(mariadb);
  async function upload(name: string) {
    const value = await storeUpload(t.shop, admin, { field: LOGO, scope: t.at(), name, body: [png()] });
    await t.set(LOGO, value);
    return join(t.root, 'pub/media/desk', value);
  }
  const first = await upload('a.png');
  await t.sync();
  expect([readFileSync(first), (await t.theirRows())[`0 ${LOGO}`]]).toEqual([png(), 'default/a.png']);

  const second = await upload('b.png');
  writeFiles(t.root, { 'pub/media/desk/default/b.png': png(1) });
  await t.sync();
  expect((await t.status()).changeSets).toMatchObject([
    { delivery: 'failed', reason: expect.stringContaining('never overwritten') },
  ]);
  expect([readFileSync(second), (await t.theirRows())[`0 ${LOGO}`]]).toEqual([png(1), 'default/a.png']);
  rmSync(second);
  await t.sync();
  expect([(await t.status()).waiting, readFileSync(second)]).toEqual([0, png()]);
});

test("a setting with side effects goes through Magento's config:set before its row is there, unless that route is closed", async () => {
  const plugin = `export default { sideEffects: { 'desk/help/ph*': 'Tell the switchboard.' } };`;
  const t = await linkedShop(mariadb, {
    config: defaults({ [SUFFIX]: '.html' }),
    files: { 'modules/Test_Shop/etc/plugin.ts': plugin },
  });
  await t.set(SUFFIX, '-p', 'oslo');
  await t.sync();
  const atOslo = `config:set --scope=stores --scope-code=oslo -- ${SUFFIX}`;
  expect([t.calls(), t.read('seen-by-config-set')]).toEqual([[`${atOslo} -p`, `${CLEAN} collections`], '']);

  await t.unset(SUFFIX, 'oslo');
  await t.sync();
  expect([t.calls()[0], await t.theirRows()]).toEqual([`${atOslo} .html`, { [`0 ${TITLE}`]: 'Shop' }]);

  await t.set(PHONE, '1; reboot');
  await t.sync();
  expect([t.calls(), (await t.theirRows())[`0 ${PHONE}`]]).toEqual([[CLEAN], '1; reboot']);
  expect((await t.history())[0]).toMatchObject({ delivery: 'live', stepsLeft: [`${PHONE}: Tell the switchboard.`] });
});

test("a removal that was cut off after Magento's config:set is finished, or undone, and is no change of Magento's", async () => {
  const rows = [7, 9].map((id) => ['stores', id, SUFFIX, '-p'] as ['stores', number, string, string]);
  const t = await linkedShop(mariadb, { config: defaults({ [SUFFIX]: '.html' }), rows });
  await t.unset(SUFFIX, 'oslo');
  await undo(t.shop, admin, await t.unset(SUFFIX, 'bergen'));
  for (const id of [7, 9]) await t.setThere(SUFFIX, '.html', id);
  await t.sync();
  expect([await t.theirRows(), await t.rows()]).toEqual([{ [`9 ${SUFFIX}`]: '-p' }, { [`bergen ${SUFFIX}`]: '-p' }]);
});

test("Magento's changes are taken in while its config:set hangs", async () => {
  const t = await linkedShop(mariadb);
  t.makeCommand('hangs', '');
  await t.set(SUFFIX, '.htm');
  const syncing = t.sync();
  await expect.poll(() => t.read('calls'), { timeout: 30_000 }).toContain('config:set');
  await t.setThere(TITLE, 'Meanwhile');
  await expect.poll(() => t.get(TITLE), { timeout: 30_000 }).toBe('Meanwhile');
  t.makeCommand('hangs');
  await syncing;
  await t.sync();
  expect([await t.theirRows(), await t.isCacheCurrent()]).toEqual([
    { [`0 ${TITLE}`]: 'Meanwhile', [`0 ${SUFFIX}`]: '.htm' },
    true,
  ]);
});

test('a row at default is found whatever id it carries', async () => {
  const t = await linkedShop(mariadb, { rows: [['default', 5, TITLE, 'Odd']] });
  await t.set(TITLE, 'Even');
  await t.sync();
  expect(await t.theirRows()).toEqual({ [`5 ${TITLE}`]: 'Even' });
});

test('a value that Magento refuses fails its change set alone, and an undo mends it', async () => {
  const t = await linkedShop(mariadb);
  t.makeCommand('fails', 'config:set');
  const bySql = await t.set(TITLE, 'refused');
  const byCommand = await t.set(SUFFIX, '.htm');
  await t.set(PHONE, '100');
  expect((await t.cli('magento:sync')).status).toBe(1);
  expect((await t.history()).slice(0, 3).map(({ delivery }) => delivery)).toEqual(['live', 'failed', 'failed']);

  await undo(t.shop, admin, { revision: byCommand.revision });
  await t.set(TITLE, 'Welcome');
  await t.sync();
  expect((await t.history()).find(({ revision }) => revision === bySql.revision)?.delivery).toBe('live');
  expect([(await t.status()).waiting, await t.theirRows()]).toEqual([
    0,
    { [`0 ${TITLE}`]: 'Welcome', [`0 ${PHONE}`]: '100' },
  ]);
});

test('with page cleaning off, pages are stale until someone refreshes them', async () => {
  const t = await shopBesideMagento(mariadb);
  await t.link({ cli: CLI, cleanPages: false });
  await t.set(TITLE, 'New');
  await t.sync();
  expect([t.calls(), await t.status()]).toMatchObject([['cache:clean config'], { waiting: 0, pagesAreStale: true }]);
  await refreshPages(t.shop, admin);
  await t.sync();
  expect([t.calls(), await t.status()]).toMatchObject([[CLEAN], { pagesAreStale: false }]);
});

test('without a command the row is written, and is live only once somebody has cleaned the cache', async () => {
  const t = await shopBesideMagento(mariadb);
  rmSync(join(t.root, 'pub'), { recursive: true });
  const { stderr } = await t.cli('magento:link', 'magento');
  expect(stderr).toMatch(/cannot place files.*no such folder[\s\S]*cannot clean the cache/);
  expect(await t.cli('config:set', TITLE, 'New')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('cleaned by hand'),
  });
  expect([await t.theirRows(), (await t.status()).waiting]).toEqual([{ [`0 ${TITLE}`]: 'New' }, 1]);
  await t.cli('magento:refresh');
  expect((await t.status()).waiting).toBe(0);
});

test.each([
  { why: 'the table', sql: 'ALTER TABLE @core_config_data CONVERT TO CHARACTER SET utf8mb3' },
  { why: "Magento's connection", connection: "'initStatements' => 'SET NAMES utf8;'" },
])('an emoji is refused at the save when $why has three bytes', async (options) => {
  const t = await linkedShop(mariadb, options);
  await expect(t.set(TITLE, 'Hi 😀')).rejects.toThrow(/desk\/help\/title.*Take 😀 out/);
  await expect(t.set(PASS, 'Hi 😀')).rejects.toThrow(/Take it out/);
  await t.set(TOKEN, 'Hi 😀');
  await t.sync();
  expect(t.ring.decrypt((await t.theirRows())[`0 ${TOKEN}`])).toBe('Hi 😀');
});

test('a path that differs only in case never overwrites the row of another, and stores cannot be changed here', async () => {
  const t = await linkedShop(mariadb, { rows: [['default', 0, 'Desk/Help/Title', 'Theirs']] });
  await expect(t.set(TITLE, 'Ours')).rejects.toThrow('cannot tell this path from Desk/Help/Title');
  await t.set(PHONE, '100');
  await t.setThere(PHONE.toUpperCase(), '200');
  await t.sync();
  expect((await t.status()).changeSets[0]?.reason).toContain(`from ${PHONE.toUpperCase()}`);
  await save(t.shop, admin, { unset: [{ path: PHONE.toUpperCase(), scope: t.at() }] });
  await t.sync();
  await t.sync();
  expect(await t.theirRows()).toEqual({ '0 Desk/Help/Title': 'Theirs', [`0 ${PHONE}`]: '100' });

  const adding = changeStores(t.shop, admin, (stores) => addWebsite(stores, { code: 'east', name: 'East' }));
  await expect(adding).rejects.toThrow('owns the stores');
});

test("a lock in the shop's file is imported at once, under the shop's key, and put back if that fails", async () => {
  const t = await linkedShop(mariadb);
  const lock = (path: string, value: string) => setLock(t.shop, admin, { path, value, scope: t.at(), target: 'env' });
  expect((await lock(TOKEN, 'locked secret')).warnings).toEqual([]);
  await t.sync();
  expect(t.calls()).toEqual(['app:config:import -n', CLEAN]);
  expect([t.ring.decrypt(String(/0:3:[^']+/.exec(t.read('app/etc/env.php')))), await t.get(TOKEN)]).toEqual([
    'locked secret',
    'locked secret',
  ]);

  const before = t.read('app/etc/env.php');
  t.makeCommand('fails', 'app:config:import');
  await expect(lock(TITLE, 'Locked')).rejects.toThrow(/not writable.*put back/);
  expect([t.read('app/etc/env.php'), await t.get(TITLE)]).toEqual([before, 'Shop']);

  writeFiles(t.root, {
    'app/etc/config.php': "<?php return ['system' => ['default' => ['desk' => ['help' => ['phone' => '7']]]]];",
  });
  await expect(t.set(PHONE, '8')).rejects.toThrow('locked by config.php');
});

test('after a pull, a lock says that the shop is down until the import; on a link, our own locks are named', async () => {
  const t = await shopBesideMagento(mariadb);
  await t.cli('magento:pull', 'magento');
  expect((await t.cli('config:set', '--lock-config', TITLE, 'Locked')).stderr).toMatch(/HTTP 500.*app:config:import/);
  t.env.CONFIG__DEFAULT__DESK__HELP__PHONE = '1';
  expect((await t.cli('magento:link', 'magento', '--cli', `sh -c 'env > variables' sh`)).stderr).toContain(
    'do not reach the shop: CONFIG__DEFAULT__DESK__HELP__PHONE',
  );
  expect(t.read('variables')).toMatch(/^PATH=/m);
  expect(t.read('variables')).not.toMatch(/CONFIG__|STORESCOPE_|DATABASE_URL/);
});

test('a shop that shares its ring with us gets its secrets re-encrypted before an old key may go', async () => {
  const t = await shopBesideMagento(mariadb);
  await t.setThere(TOKEN, t.ring.encrypt('kept'));
  await t.cli('magento:pull', 'magento');
  await t.cli('magento:link', 'magento', '--cli', CLI);
  const shop = await openShopAt(t);
  await generateKey(shop, admin, { force: true });
  await reencrypt(shop, admin, { force: true });
  await expect(invalidateOldKeys(shop, admin, { force: true })).rejects.toThrow('magento:sync');
  expect((await t.cli('magento:sync')).status).toBe(0);
  await invalidateOldKeys(shop, admin, { force: true });
  expect((await t.cli('magento:sync')).status).toBe(0);
  expect(shop.keys.decrypt((await t.theirRows())[`0 ${TOKEN}`])).toBe('kept');
});

test('Magento 1 gets secrets in its own cipher, its own cache types, and the steps that are left', async () => {
  const sql = 'RENAME TABLE @store TO @core_store, @store_group TO @core_store_group, @store_website TO @core_website';
  const t = await shopBesideMagento(mariadb, { sql });
  rmSync(join(t.root, 'app/etc'), { recursive: true });
  writeFiles(t.root, {
    'app/etc/local.xml':
      `<config><global><crypt><key>short key?</key></crypt><resources><db><table_prefix>${t.prefix}</table_prefix></db>
      <default_setup><connection><host>127.0.0.1:${mariadb.port}</host><username>root</username><dbname>magento</dbname>
      </connection></default_setup></resources></global></config>`.replace('short key?', 'short-key'),
  });
  await t.link();
  await save(t.shop, admin, { set: [TOKEN, SUFFIX].map((path) => ({ path, scope: t.at(), value: '.htm' })) });
  await t.sync();
  const stored = (await t.theirRows())[`0 ${TOKEN}`];
  expect([stored.includes(':'), new KeyRing('short-key').decrypt(stored), t.calls()]).toEqual([
    false,
    '.htm',
    ['cache:clean config block_html'],
  ]);
  await t.sync();
  expect((await t.history())[0]).toMatchObject({ actor: 'Test', stepsLeft: [expect.stringContaining('URL rewrites')] });
});
