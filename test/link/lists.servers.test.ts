import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { undo } from '../../lib/history/index.ts';
import { startJobs } from '../../lib/jobs/index.ts';
import { pullMagento, pushMagento, Rounds } from '../../lib/link/index.ts';
import { readInstallation } from '../../lib/magento/index.ts';
import { type MagentoOptions, shopBesideMagento } from '../linked-shop.ts';
import { LIST_FIELDS, listTables } from '../list-tables.ts';
import { admin, openShopAt } from '../shop.ts';
import { sharedMariadb } from './databases.ts';

const mariadb = sharedMariadb();
const [GROUP, REGION, THEME] = ['desk/lists/group', 'desk/lists/region', 'desk/lists/theme'];

const beside = (rows: MagentoOptions['rows'] = [['default', 0, GROUP, '5']]) =>
  shopBesideMagento(mariadb, { system: LIST_FIELDS, rows, sql: listTables({}, '@') });

async function linked(rows?: MagentoOptions['rows']) {
  const t = await beside(rows);
  await t.link({});
  return t;
}

test('a running server follows the lists, with no revision, and another process sees them', async () => {
  const t = await linked();
  const other = await openShopAt(t);
  const groupsOf = async () => other.refresh().then(() => other.snapshot.lists?.groups?.map(({ name }) => name));
  expect(await groupsOf()).toContain('Trade');
  const { revision } = other.snapshot;

  const rounds = new Rounds(t.shop);
  const worker = startJobs(t.shop.db, [rounds], () => {});
  try {
    await expect.poll(async () => (await t.status()).lastRound, { timeout: 20_000 }).toBeTruthy();
    await t.query("UPDATE @customer_group SET customer_group_code = 'Dealers' WHERE customer_group_id = 5");
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 41_000, shouldAdvanceTime: true });
    await expect.poll(groupsOf, { timeout: 20_000 }).toContain('Dealers');
  } finally {
    vi.useRealTimers();
    await worker.stop();
    await rounds.end();
  }
  expect(other.snapshot.revision).toBe(revision);
});

test('without a server, a command knows a theme that was installed since the last round', async () => {
  const t = await linked();
  const age = () => t.shop.db.transaction((tx) => tx.job.updateMany({ data: { doneAt: new Date(0) } }));
  await t.query(
    "INSERT INTO @theme (theme_id, theme_title, theme_path, area, type) VALUES (8, 'Dark', 'Acme/dark', 'frontend', 0)",
  );
  await age();
  await t.cli('config:set', THEME, '8');
  expect((await t.theirRows())[`0 ${THEME}`]).toBe('8');

  writeFileSync(join(t.root, 'app/etc/env.php'), t.read('app/etc/env.php').replace("'magento'", "'gone'"));
  await age();
  expect((await t.cli('schema:options', THEME)).stdout).toContain('Dark');
});

test('a table or a column that goes costs its list, with a note; a shop that is away costs none', async () => {
  const t = await linked();
  await t.query('DROP TABLE @cms_block; ALTER TABLE @tax_class DROP class_type');
  const { stderr } = await t.cli('magento:sync');
  expect(stderr).toContain("The shop's CMS blocks are not known: the database has no table cms_block.");
  expect(stderr).toContain('tax_class has no column class_type');

  writeFileSync(join(t.root, 'app/etc/env.php'), t.read('app/etc/env.php').replace("'magento'", "'gone'"));
  expect(await t.sync()).toBe(false);
  expect((await t.cli('schema:options', GROUP)).stdout).toContain('Trade');
});

test("a region's code goes out as its id, and stays as it is here", async () => {
  const t = await linked();
  const { revision } = await t.set(REGION, 'DE-BY');
  await t.sync();
  await t.sync();
  expect([(await t.theirRows())[`0 ${REGION}`], await t.get(REGION)]).toEqual(['81', 'DE-BY']);
  expect(t.shop.snapshot.revision).toBe(revision);
  await expect(t.set(REGION, 'FR-NAQ')).rejects.toThrow('none is known for FR-NAQ');
});

test('a theme that the shop lacks is refused at every door, and not delivered', async () => {
  const t = await linked([['default', 0, THEME, '7']]);
  const { revision } = await t.set(THEME, 'Acme/plain');
  await t.sync();
  expect((await t.theirRows())[`0 ${THEME}`]).toBe('1');

  await t.set(THEME, '7', 'oslo');
  await t.query('DELETE FROM @theme WHERE theme_id = 7');
  await t.sync();
  expect(await t.theirRows()).not.toHaveProperty([`7 ${THEME}`]);
  expect((await t.status()).changeSets.at(-1)).toMatchObject({
    delivery: 'failed',
    reason: expect.stringContaining('no theme 7'),
  });

  await expect(t.set(THEME, '7')).rejects.toThrow("shop's options");
  await expect(undo(t.shop, admin, { revision })).rejects.toThrow('no theme 7');
  writeFileSync(join(t.folder, 'a.json'), '{ "default": { "design/theme/theme_id": "7" } }');
  expect((await t.cli('config:import', join(t.folder, 'a.json'))).stderr).toContain('no theme 7');
});

test('without a link, a pull brings the lists, and a push gives ids, also for a code that Magento holds', async () => {
  const t = await beside([['default', 0, REGION, 'US-CA']]);
  const installation = await readInstallation(t.root, {});
  expect((await pullMagento(t.shop, admin, installation)).listChanges).toContain('regions');
  await t.set(REGION, 'US-TX', 'oslo');
  await pushMagento(t.shop, admin, installation, { force: true });
  expect(await t.theirRows()).toEqual({ [`0 ${REGION}`]: '12', [`7 ${REGION}`]: '57' });
  expect((await pushMagento(t.shop, admin, installation)).rows).toEqual([]);
  expect((await pullMagento(t.shop, admin, installation)).changes).toEqual([]);
});

test('a link mends a code that an earlier push has left in Magento', async () => {
  const t = await beside([['default', 0, REGION, 'US-CA']]);
  await pullMagento(t.shop, admin, await readInstallation(t.root, {}));
  await t.link({});
  await t.sync();
  expect([await t.theirRows(), await t.get(REGION)]).toEqual([{ [`0 ${REGION}`]: '12' }, 'US-CA']);
});
