import { expect, test } from 'vitest';
import { openTestShop } from '../../../test/shop.ts';
import { field, group, section } from '../../../test/xml.ts';

const system = section('desk', group('help', field('phone')));

test('a move and a deletion are only shown until they are forced', async () => {
  const t = await openTestShop({ system });
  await t.set('desk/help/phone', '200', 'north');
  await t.set('desk/help/phone', '300', 'south');

  const move = ['store:move', 'view', 'bergen', '--group', 'south_shop'];
  expect((await t.cli(...move)).stdout).toMatch(/stores\/bergen {2}desk\/help\/phone {2}"200" -> "300"\n.*--force/);
  expect(await t.get('desk/help/phone', 'bergen')).toBe('200');
  await t.cli(...move, '--force');
  expect(await t.get('desk/help/phone', 'bergen')).toBe('300');

  expect((await t.cli('store:delete', 'website', 'south')).stdout).toMatch(/store view bergen.*Values that go \(1\)/s);
  expect(Object.keys(await t.rows())).toHaveLength(2);
  await t.cli('store:delete', 'website', 'south', '--force');
  expect(await t.rows()).toEqual({ 'north desk/help/phone': '200' });
});

test('stores are created, updated and reordered', async () => {
  const t = await openTestShop({ system, stores: false });
  await t.cli('store:create', 'view', 'de', '--group', 'main_website_store');
  await t.cli('store:update', 'view', 'de', '--name', 'Deutsch', '--code', 'german', '--default');
  await t.cli('store:update', 'view', 'default', '--disable');
  await t.cli('store:reorder', 'view', 'german', '1');
  expect((await t.cli('store:list')).stdout).toContain(
    '    german  Deutsch  (id 2, default)\n    default  Default Store View  (id 1, disabled)\n',
  );
});

test('a refusal exits 1, and wrong usage 2', async () => {
  const t = await openTestShop({ system });
  expect(await t.cli('store:delete', 'website', 'base', '--force')).toMatchObject({ status: 1, stdout: '' });
  expect((await t.cli('store:update', 'view', 'oslo')).status).toBe(2);
  expect((await t.cli('store:move', 'view', 'oslo', '--website', 'south')).status).toBe(2);
});

test('an imported row with a misspelt scope does not outlive its store, and a deletion can be undone', async () => {
  const dump = 'scope,scope_id,path,value\nstore,3,desk/help/phone,odd\nstores,3,desk/help/phone,400\n';
  const t = await openTestShop({ system, files: { 'dump.csv': dump } });
  const imported = await t.cli('config:import', 'dump.csv');
  expect(imported.stdout + imported.stderr).toMatch(/dump\.csv.*2.*"store"/);
  expect(await t.rows()).toEqual({ 'bergen desk/help/phone': '400' });

  await t.cli('store:delete', 'view', 'bergen', '--force');
  await t.cli('store:create', 'view', 'tromso', '--group', 'north_shop');
  expect(await t.rows()).toEqual({});
  expect(await t.get('desk/help/phone', 'tromso')).toBeNull();

  await t.cli('config:revert', String(t.shop.snapshot.revision - 1));
  expect(await t.rows()).toEqual({ 'bergen desk/help/phone': '400' });
});

test('undoing the creation of a store warns of the values that were saved there since', async () => {
  const t = await openTestShop({ system });
  await t.cli('store:create', 'view', 'tromso', '--group', 'north_shop');
  await t.shop.refresh();
  const created = t.shop.snapshot.revision;
  await t.set('desk/help/phone', '500', 'tromso');
  const { stdout, stderr } = await t.cli('config:revert', String(created), '--dry-run');
  expect(stdout).toContain('- desk/help/phone [stores tromso] "500"');
  expect(stderr).toContain('desk/help/phone [stores tromso] was changed later');
});
