import { expect, test } from 'vitest';
import { actorWith, admin, openTestShop } from '../../../test/shop.ts';
import { defaults, field, group, section } from '../../../test/xml.ts';
import { createRole, Resource } from '../../access/index.ts';
import { applyEdit, type StoreEdit } from '../../stores/index.ts';
import { changeStores, commit, type Effects, listStores, MASK, previewStores, storesOverview } from '../index.ts';

const PHONE = 'desk/help/phone';
const system = section('desk', group('help', [field('phone'), field('opens'), field('pass', { type: 'obscure' })]));

const lines = ({ listed }: Effects) =>
  listed.map(({ scope, path, before, after }) => [scope.code, path, before, after]);

test('a deletion lists what goes, with secrets masked, and only then takes it', async () => {
  const t = await openTestShop({ system });
  await t.set(PHONE, '200', 'north');
  await t.set(PHONE, '300', 'porto');
  await t.set('desk/help/pass', 'hush', 'porto');
  const edit: StoreEdit = { kind: 'delete', level: 'website', code: 'south' };

  const { deleted, removed, changed } = await previewStores(t.shop, admin, edit);
  expect(deleted.map(({ code }) => code)).toEqual(['south', 'south_shop', 'porto']);
  expect(lines(removed)).toEqual([
    ['porto', 'desk/help/pass', MASK, undefined],
    ['porto', PHONE, '300', undefined],
  ]);
  expect(changed.count).toBe(0);
  expect(Object.keys(await t.rows())).toHaveLength(3);

  const { changes } = await changeStores(t.shop, admin, (tree) => applyEdit(tree, edit));
  expect(changes).toHaveLength(removed.count);
  expect(await t.rows()).toEqual({ [`north ${PHONE}`]: '200' });
});

test('a store view made after a deletion inherits everything, and the history has the row that went', async () => {
  const t = await openTestShop({ system, config: defaults({ [PHONE]: '100' }) });
  await t.set(PHONE, '400', 'bergen');
  const apply = (edit: StoreEdit) => changeStores(t.shop, admin, (tree) => applyEdit(tree, edit));
  const { revision } = await apply({ kind: 'delete', level: 'view', code: 'bergen' });
  await apply({ kind: 'create', level: 'view', code: 'tromso', parent: 'north_shop' });

  expect(await t.get(PHONE, 'tromso')).toBe('100');
  expect(await t.rows()).toEqual({});
  const recorded = await (await t.shop.db.client()).change.findMany({ where: { revisionId: revision } });
  expect(recorded).toMatchObject([{ code: 'bergen', path: PHONE, before: '400', hasRow: false }]);
});

test('a move lists the inherited values that change, and not the view’s own', async () => {
  const t = await openTestShop({ system });
  await t.set(PHONE, '200', 'north');
  await t.set('desk/help/opens', '08:00', 'south');
  await t.set('desk/help/opens', '09:00', 'bergen');
  const moveTo = (parent: string) =>
    previewStores(t.shop, admin, { kind: 'move', level: 'view', code: 'bergen', parent });
  expect(lines((await moveTo('south_shop')).changed)).toEqual([['bergen', PHONE, '200', undefined]]);
  expect((await moveTo('north_shop')).changed.count).toBe(0);
});

test('a new code lists what config.xml and the locks gave the old one', async () => {
  const t = await openTestShop({
    system,
    config: '<websites><south><desk><help><opens>10:00</opens></help></desk></south></websites>',
    env: { CONFIG__WEBSITES__SOUTH__DESK__HELP__PHONE: '500' },
  });
  await t.set('desk/help/opens', '11:00', 'porto');
  const edit: StoreEdit = { kind: 'update', level: 'website', code: 'south', update: { code: 'iberia' } };
  expect(lines((await previewStores(t.shop, admin, edit)).changed)).toEqual([
    ['south', 'desk/help/opens', '10:00', undefined],
    ['south', PHONE, '500', undefined],
    ['porto', PHONE, '500', undefined],
  ]);
});

test('a preview lists 500 values, counts them all, and lists none that the role cannot read', async () => {
  const t = await openTestShop({ system });
  const writes = Array.from({ length: 501 }, (_, n) => ({ path: `desk/old/n${n}`, scope: t.at('bergen'), value: '1' }));
  await commit(t.shop, admin, () => ({ kind: 'import', writes }));
  const edit: StoreEdit = { kind: 'delete', level: 'view', code: 'bergen' };

  const { removed } = await previewStores(t.shop, admin, edit);
  expect([removed.count, removed.listed.length]).toEqual([501, 500]);
  const keeper = actorWith({ [Resource.stores]: 'write' });
  expect((await previewStores(t.shop, keeper, edit)).removed).toEqual({ count: 501, unreadable: 501, listed: [] });
});

test('a deletion names the roles that are limited to what goes', async () => {
  const t = await openTestShop({ system });
  const limits = { North: ['north'], Coast: ['bergen', 'porto'], South: ['south'] };
  for (const [name, codes] of Object.entries(limits))
    await createRole(t.shop, admin, { name, grants: {}, scopes: codes.map((code) => t.at(code)) });

  expect((await previewStores(t.shop, admin, { kind: 'delete', level: 'website', code: 'north' })).roles).toEqual([
    { name: 'Coast', isLeftEmpty: false },
    { name: 'North', isLeftEmpty: true },
  ]);
  expect((await previewStores(t.shop, admin, { kind: 'delete', level: 'view', code: 'oslo' })).roles).toEqual([]);
  expect((await t.cli('store:delete', 'website', 'south')).stdout).toContain('South  (would apply nowhere)');
});

test('stores are changed only by a role that holds them, everywhere', async () => {
  const t = await openTestShop({ system });
  const edit: StoreEdit = { kind: 'delete', level: 'view', code: 'bergen' };
  const reader = actorWith({ [Resource.stores]: 'read' });
  const limited = actorWith({ [Resource.stores]: 'write' }, [t.at('oslo')]);
  for (const actor of [reader, limited, actorWith({ 'Test_Shop::desk': 'write' })]) {
    await expect(previewStores(t.shop, actor, edit)).rejects.toMatchObject({ code: 'forbidden' });
    await expect(changeStores(t.shop, actor, (tree) => tree)).rejects.toMatchObject({ code: 'forbidden' });
  }
  expect(storesOverview(t.shop, reader).canChange).toBe(false);
  expect(() => storesOverview(t.shop, limited)).toThrow(/does not allow/);
  const listed = Object.values(listStores(t.shop.snapshot, limited)).flat();
  expect(listed.map(({ code }) => code)).toEqual(['north', 'north_shop', 'oslo']);
});
