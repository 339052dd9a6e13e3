import { chownSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { save } from '../../lib/config/index.ts';
import { undo } from '../../lib/history/index.ts';
import { runJob } from '../../lib/jobs/index.ts';
import { listClashes, Rounds, resolveClash, resumeLink } from '../../lib/link/index.ts';
import { randomKey } from '../../lib/secrets/index.ts';
import {
  CLI,
  DAYS,
  HOURS,
  installMagento,
  linkedShop,
  PHONE,
  shopBesideMagento,
  TITLE,
  TOKEN,
} from '../linked-shop.ts';
import { writeFiles } from '../scratch.ts';
import { actorWith, admin } from '../shop.ts';
import { sharedMariadb } from './databases.ts';

const mariadb = sharedMariadb();
const manyRows = Array.from(
  { length: 30 },
  (_, n) => ['default', 0, `old/module/f${n}`, 'kept'] as ['default', 0, string, string],
);

test('what changes in Magento becomes a revision by Magento, is never sent back, and can be undone', async () => {
  const t = await linkedShop(mariadb, {
    rows: [
      ['default', 0, TITLE, 'Shop'],
      ['stores', 7, TITLE, 'Oslo'],
    ],
  });
  await t.setThere(TITLE, undefined, 7);
  await t.setThere(TITLE, 'North', 4);
  await t.setThere(TOKEN, t.ring.encrypt('theirs'));
  await t.setThere(TITLE, 'Of a store that is gone', 55);
  await t.sync();
  const [entry] = await t.history();
  expect(entry).toMatchObject({ actor: 'Magento', actorKind: 'magento', door: 'link', changeCount: 3, sent: false });
  expect([await t.get(TITLE, 'oslo'), await t.get(TOKEN), t.calls()]).toEqual(['North', 'theirs', []]);

  await t.setThere(TOKEN, t.ring.encrypt('theirs'));
  await undo(t.shop, admin, { revision: Number(entry?.revision) });
  await t.sync();
  expect(await t.theirRows()).toEqual({
    [`0 ${TITLE}`]: 'Shop',
    [`7 ${TITLE}`]: 'Oslo',
    [`55 ${TITLE}`]: 'Of a store that is gone',
  });
});

test("what Magento's admin makes of untouched fields is no clash, and empty ones stay out of history", async () => {
  const t = await linkedShop(mariadb, {
    rows: [
      ['default', 0, DAYS, 'wed,mon'],
      ['default', 0, TITLE, ''],
    ],
  });
  await t.set(PHONE, '100');
  await t.set(DAYS, 'tue');
  for (const path of [PHONE, HOURS, TITLE]) await t.setThere(path, null);
  await t.setThere(DAYS, 'mon,wed');
  await t.sync();
  expect(await t.theirRows()).toMatchObject({ [`0 ${PHONE}`]: '100', [`0 ${DAYS}`]: 'tue' });
  expect((await t.history()).filter(({ actor }) => actor === 'Magento')).toEqual([]);

  await t.setThere(PHONE, null);
  await t.setThere(HOURS, null, 7);
  await t.sync();
  expect(await t.rows()).toMatchObject({ [`default ${PHONE}`]: null, [`oslo ${HOURS}`]: null });
});

test('a delivery that Magento takes back at once is noticed, although its table is as it was before', async () => {
  const t = await linkedShop(mariadb);
  const rounds = new Rounds(t.shop);
  onTestFinished(() => rounds.end().finally(() => vi.useRealTimers()));
  function laterRound() {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3500, shouldAdvanceTime: true });
    return runJob(t.shop.db, rounds);
  }
  await laterRound();
  await t.set(PHONE, '100');
  await laterRound();
  await t.setThere(PHONE, undefined);
  await laterRound();
  expect(await t.rows()).toEqual({ [`default ${TITLE}`]: 'Shop' });
});

test('a clash with a value that we cannot store can be settled for ours', async () => {
  const t = await linkedShop(mariadb);
  await t.setThere(TITLE, 'a\\0b');
  await t.set(TITLE, 'Ours');
  await t.sync();
  await resolveClash(t.shop, admin, { path: TITLE, scope: t.at(), keep: 'here' });
  await t.sync();
  expect(await t.theirRows()).toEqual({ [`0 ${TITLE}`]: 'Ours' });
});

test('stores are followed by their ids: new, renamed and deleted', async () => {
  const t = await linkedShop(mariadb, {
    rows: [
      ['stores', 7, TITLE, 'Oslo'],
      ['stores', 9, TITLE, 'Bergen'],
      ['stores', 8, TITLE, 'Early'],
    ],
  });
  await t.set(PHONE, 'For a store that is about to go', 'bergen');
  await t.query(`UPDATE @store SET code = 'christiania' WHERE store_id = 7; DELETE FROM @store WHERE store_id = 9;
    INSERT INTO @store VALUES (8, 'tromso', 4, 3, 'Tromsø', 2, 1)`);
  await t.sync();
  expect(await t.rows()).toEqual({ [`christiania ${TITLE}`]: 'Oslo', [`tromso ${TITLE}`]: 'Early' });
  await t.set(PHONE, '100', 'tromso');
  await t.sync();
  expect(Object.keys(await t.theirRows()).filter((key) => key.includes(PHONE))).toEqual([`8 ${PHONE}`]);
  expect((await t.status()).waiting).toBe(0);
});

test.each(['here', 'magento'] as const)(
  'a clash holds its change set and those behind it until a person keeps %s',
  async (keep) => {
    const t = await linkedShop(mariadb);
    await save(t.shop, admin, { set: [TITLE, PHONE].map((path) => ({ path, scope: t.at(), value: 'Ours' })) });
    await t.set(PHONE, 'Later');
    await t.set(HOURS, 'Free to go');
    await t.setThere(TITLE, 'First');
    await t.sync();
    await t.setThere(TITLE, 'Theirs');
    expect((await t.cli('magento:sync')).status).toBe(1);
    expect(await t.theirRows()).toEqual({ [`0 ${TITLE}`]: 'Theirs', [`0 ${HOURS}`]: 'Free to go' });
    expect(JSON.parse((await t.cli('magento:status', '--json')).stdout)).toMatchObject({
      waiting: 2,
      held: 2,
      clashes: [{ scope: 'default', code: null, path: TITLE, here: 'Ours', there: 'Theirs' }],
    });

    expect((await t.cli('magento:resolve', TITLE, '--keep', keep)).status).toBe(0);
    const winner = keep === 'here' ? 'Ours' : 'Theirs';
    expect([await t.get(TITLE), await t.theirRows(), await t.isCacheCurrent()]).toMatchObject([
      winner,
      { [`0 ${TITLE}`]: winner, [`0 ${PHONE}`]: 'Later' },
      true,
    ]);
    const told = (await t.history()).flatMap(({ changes }) => changes.map(({ after }) => after));
    expect([told, await t.status()]).toMatchObject([
      expect.arrayContaining(['First', 'Theirs', 'Ours']),
      { waiting: 0, clashes: [] },
    ]);
  },
);

test('a clash over a secret shows neither value, and only to those who may read it; an undo ends it', async () => {
  const t = await linkedShop(mariadb);
  const { revision } = await t.set(TOKEN, 'ours');
  await t.setThere(TOKEN, t.ring.encrypt('theirs'));
  await t.sync();
  const [clash] = (await t.status()).clashes;
  expect(clash).toMatchObject({ here: '******', there: '******' });
  expect(await listClashes(t.shop, actorWith({ 'Test_Shop::catalog': 'write' }))).toEqual([]);
  const choice = { path: TOKEN, scope: t.at(), keep: 'here' } as const;
  await expect(resolveClash(t.shop, actorWith({ 'Test_Shop::desk': 'read' }), choice)).rejects.toMatchObject({
    code: 'forbidden',
  });
  await expect(resolveClash(t.shop, admin, { ...choice, id: Number(clash?.id) - 1 })).rejects.toThrow(
    'changed this again',
  );

  await undo(t.shop, admin, { revision });
  await t.sync();
  expect([await t.get(TOKEN), await t.status()]).toMatchObject(['theirs', { waiting: 0, clashes: [] }]);
});

test.each([
  { what: 'most rows gone', sql: 'DELETE FROM @core_config_data WHERE config_id > 5', says: '25 of' },
  { what: 'most rows changed', sql: "UPDATE @core_config_data SET value = 'staging'", says: 'changed at once' },
  {
    what: 'a loaded dump',
    sql: `DO SLEEP(1.1); CREATE TABLE @copy LIKE @core_config_data; INSERT INTO @copy SELECT * FROM @core_config_data WHERE config_id > 1;
      DROP TABLE @core_config_data; RENAME TABLE @copy TO @core_config_data`,
    says: 'made anew',
  },
])('$what pauses the link, and either side can win', async ({ sql, says }) => {
  const t = await linkedShop(mariadb, { rows: manyRows });
  const [ours, theirs] = [await t.rows(), await t.theirRows()];
  await t.query(sql);
  await t.set(TITLE, 'Waits');
  await t.sync();
  expect(await t.status()).toMatchObject({ paused: true, pausedBecause: expect.stringContaining(says), waiting: 1 });
  expect([await t.rows(), await t.theirRows()]).toEqual([
    { ...ours, [`default ${TITLE}`]: 'Waits' },
    expect.not.objectContaining({ [`0 ${TITLE}`]: 'Waits' }),
  ]);

  await resumeLink(t.shop, admin, 'here');
  await t.sync();
  expect([await t.theirRows(), await t.status()]).toMatchObject([
    { ...theirs, [`0 ${TITLE}`]: 'Waits' },
    { paused: false, waiting: 0 },
  ]);
});

test('a loaded dump that lacks only a store pauses the link, and its values stay', async () => {
  const t = await linkedShop(mariadb, { rows: [['stores', 9, TITLE, 'Bergen']] });
  await t.query(`DO SLEEP(1.1); CREATE TABLE @copy LIKE @core_config_data; DROP TABLE @core_config_data;
    RENAME TABLE @copy TO @core_config_data; DELETE FROM @store WHERE store_id = 9`);
  await t.sync();
  expect([(await t.status()).pausedBecause, await t.get(TITLE, 'bergen')]).toEqual([
    expect.stringContaining('its stores differ'),
    'Bergen',
  ]);
});

test('a replaced key pauses the link until it is back, and an added one does not', async () => {
  const t = await linkedShop(mariadb);
  const env = t.read('app/etc/env.php');
  for (const [key, paused] of [
    [randomKey(), true],
    [t.key, false],
    [`${t.key}\n${randomKey()}`, false],
  ] as const) {
    writeFiles(t.root, { 'app/etc/env.php': env.replace(t.key, () => key) });
    await t.sync();
    expect((await t.status()).paused).toBe(paused);
  }
});

test('a link sends what was saved since a pull, but asks about values from before', async () => {
  const pulled = await shopBesideMagento(mariadb);
  await pulled.cli('magento:pull', 'magento');
  expect((await pulled.cli('magento:pull', 'magento')).stderr).not.toContain('Restart');
  await pulled.cli('config:set', PHONE, '100');
  // As Magento's admin does to a field that nobody has touched.
  await pulled.setThere(PHONE, null);
  await pulled.cli('magento:link', 'magento', '--cli', CLI);
  expect(await pulled.theirRows()).toHaveProperty([`0 ${PHONE}`], '100');

  const tried = await shopBesideMagento(mariadb);
  await tried.set(PHONE, 'A trial');
  expect((await tried.cli('magento:link', 'magento', '--cli', CLI)).stderr).toContain('magento:resume');
  expect((await tried.cli('magento:resume', '--keep', 'magento')).status).toBe(0);
  expect([await tried.rows(), await tried.theirRows()]).toEqual([
    { [`default ${TITLE}`]: 'Shop' },
    { [`0 ${TITLE}`]: 'Shop' },
  ]);
});

test('a second shop is refused unless forced, and always while one is linked', async () => {
  const t = await shopBesideMagento(mariadb);
  writeFiles(join(t.folder, 'other'), (await installMagento(mariadb)).files);
  await t.cli('magento:pull', 'magento');
  for (const command of ['magento:pull', 'magento:link'])
    expect(await t.cli(command, 'other/magento')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('another shop'),
    });
  expect((await t.cli('magento:pull', 'other/magento', '--force')).status).toBe(0);
  await t.cli('magento:link', 'magento');
  expect((await t.cli('magento:pull', 'other/magento', '--force')).stderr).toContain('linked to another');
});

test('stores that only we have, with values, go only when forced', async () => {
  const t = await shopBesideMagento(mariadb, { stores: true });
  await t.set(TITLE, 'Porto', 'porto');
  expect(await t.cli('magento:link', 'magento')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('store view porto'),
  });
  await t.cli('magento:link', 'magento', '--force', '--cli', CLI);
  await t.set(PHONE, '100', 'oslo');
  await t.sync();
  expect(await t.theirRows()).toEqual({ [`0 ${TITLE}`]: 'Shop', [`7 ${PHONE}`]: '100' });
});

test('after an unlink nothing goes out, and a push sends what the link had not', async () => {
  const t = await linkedShop(mariadb);
  await t.set(PHONE, '100');
  expect((await t.cli('magento:unlink')).stderr).toContain('not live yet: 1');
  await t.cli('config:set', HOURS, '9-5');
  expect([await t.theirRows(), (await t.history())[0]]).toEqual([
    { [`0 ${TITLE}`]: 'Shop' },
    expect.not.objectContaining({ delivery: expect.anything() }),
  ]);
  await t.cli('magento:push', 'magento', '--force');
  expect(Object.keys(await t.theirRows())).toHaveLength(3);
});

test("a half-written env.php costs the shop's locks and its deliveries, and no command", async () => {
  const t = await linkedShop(mariadb);
  const env = t.read('app/etc/env.php');
  writeFiles(t.root, { 'app/etc/env.php': env.slice(0, -20) });
  expect(await t.cli('config:set', TITLE, 'Meanwhile')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/env\.php, line \d.*locks are not in force.*cannot be reached/s),
  });
  expect(JSON.parse((await t.cli('magento:status', '--json')).stdout)).toMatchObject({ reachable: false, waiting: 1 });

  writeFiles(t.root, { 'app/etc/env.php': env });
  await t.cli('magento:sync');
  expect(await t.theirRows()).toEqual({ [`0 ${TITLE}`]: 'Meanwhile' });
});

test('a shop whose folder has gone can be linked where it is now, or unlinked', async () => {
  const t = await shopBesideMagento(mariadb, { env: { STORESCOPE_MODULES: '' } });
  const moveTo = (from: string, to: string) => renameSync(join(t.folder, from), join(t.folder, to));
  mkdirSync(join(t.root, 'app/code/Test'), { recursive: true });
  moveTo('modules/Test_Shop', 'magento/app/code/Test/Shop');
  await t.cli('magento:pull', 'magento');
  await t.cli('magento:link', 'magento', '--cli', CLI);
  await t.cli('config:set', TOKEN, 'kept');

  moveTo('magento', 'next');
  expect(JSON.parse((await t.cli('magento:status', '--json')).stdout)).toMatchObject({ reachable: false });
  expect(await t.cli('magento:link', 'next')).toMatchObject({ status: 0, stderr: '' });
  expect(await t.cli('config:show', TOKEN, '--reveal')).toMatchObject({ stdout: 'kept\n', stderr: '' });

  rmSync(join(t.folder, 'next'), { recursive: true });
  expect((await t.cli('magento:unlink')).status).toBe(0);
});

test.runIf(process.getuid?.() === 0)(
  "a command that would run as another user than the cache's owner is not even tried",
  async () => {
    const t = await shopBesideMagento(mariadb);
    mkdirSync(join(t.root, 'var/cache'), { recursive: true });
    chownSync(join(t.root, 'var/cache'), 65534, 65534);
    expect([(await t.cli('magento:link', 'magento', '--cli', CLI)).stderr, t.calls()]).toEqual([
      expect.stringContaining('would run as root'),
      [],
    ]);
  },
);
