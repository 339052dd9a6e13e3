import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { actorWith, admin, openShopAt, openTestShop, type TestShop } from '../../test/shop.ts';
import { defaults, field, group, section } from '../../test/xml.ts';
import { Resource } from '../access/index.ts';
import { changeStores, commit, type Snapshot, save } from '../config/index.ts';
import { DEFAULT_SCOPE, storeScope, websiteScope } from '../scope/index.ts';
import { addGroup, addView, addWebsite, applyEdit, type StoreEdit, settle } from '../stores/index.ts';
import { findDeletedScope, listHistory, mayUndoWhole, planUndo, revisionAt, undo } from './index.ts';

const system = [
  section('desk', group('help', [field('a'), field('b'), field('key', { type: 'obscure' })])),
  section('ship', group('van', field('fee', { label: 'Delivery Charge' }), { label: 'Courier' })),
];
const [a, b, key, fee] = ['desk/help/a', 'desk/help/b', 'desk/help/key', 'ship/van/fee'];

test('after any sets, unsets and undos, every scope resolves as a naive model does, and any revision can be restored', async () => {
  const index = fc.nat(1000);
  const step = fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({ set: fc.constantFrom('x', 'y', '', null), path: fc.constantFrom(a, b), scope: index }),
    },
    fc.record({ set: fc.constant(undefined), path: fc.constantFrom(a, b), scope: index }),
    fc.record({ undo: index }),
  );
  const viewsPerWebsite = fc.array(fc.integer({ min: 0, max: 3 }), { maxLength: 3 });

  const property = fc.asyncProperty(
    viewsPerWebsite,
    fc.array(step, { minLength: 10, maxLength: 30 }),
    index,
    async (shape, steps, pick) => {
      const place = await openTestShop({ system, config: defaults({ [a]: 'system' }), stores: false });
      const { shop } = place;
      await changeStores(shop, admin, (start) =>
        shape.reduce((tree, views, w) => {
          const grown = addGroup(addWebsite(tree, { code: `w${w}` }), { code: `g${w}`, website: `w${w}` });
          return Array.from({ length: views }).reduce<typeof tree>(
            (each, _, v) => addView(each, { code: `v${w}_${v}`, group: `g${w}` }),
            grown,
          );
        }, start),
      );
      const { websites, views } = shop.snapshot.stores;
      const chains = [
        [DEFAULT_SCOPE],
        ...websites.map(({ id }) => [websiteScope(id), DEFAULT_SCOPE]),
        ...views.map(({ id, websiteId }) => [storeScope(id), websiteScope(websiteId), DEFAULT_SCOPE]),
      ];

      type Model = Record<string, string | null | undefined>;
      const first = shop.snapshot.revision;
      const models: Model[] = [{}];
      function expectAgreement(snapshot: Snapshot, model: Model) {
        for (const path of [a, b]) {
          const naive = chains.map((chain) =>
            [...chain.map((scope) => model[`${scope} ${path}`]), path === a ? 'system' : undefined].find(
              (value) => value !== undefined,
            ),
          );
          expect(chains.map(([scope = DEFAULT_SCOPE]) => snapshot.resolve(path, scope)?.value)).toEqual(naive);
          expect(chains.map(([scope = DEFAULT_SCOPE]) => snapshot.row(path, scope)?.value)).toEqual(
            chains.map(([scope]) => model[`${scope} ${path}`]),
          );
        }
      }

      for (const each of steps) {
        const model = { ...models.at(-1) };
        if ('undo' in each) {
          if (models.length === 1) continue;
          const number = 1 + (each.undo % (models.length - 1));
          const [before = {}, after = {}] = [models[number - 1], models[number]];
          for (const row of Object.keys({ ...before, ...after }))
            if (before[row] !== after[row]) model[row] = before[row];
          await undo(shop, admin, { revision: first + number });
        } else {
          const target = { path: each.path, scope: chains[each.scope % chains.length]?.[0] ?? DEFAULT_SCOPE };
          model[`${target.scope} ${target.path}`] = each.set;
          await save(
            shop,
            admin,
            each.set === undefined ? { unset: [target] } : { set: [{ ...target, value: each.set }] },
          );
        }
        if (shop.snapshot.revision === first + models.length) models.push(model);
        expectAgreement(shop.snapshot, model);
      }

      await undo(shop, admin, { restoreTo: first + (pick % models.length) });
      expectAgreement(shop.snapshot, models[pick % models.length] ?? {});
      expectAgreement((await openShopAt(place)).snapshot, models[pick % models.length] ?? {});
    },
  );
  await fc.assert(property, { seed: 20_261, numRuns: 12 });
});

describe('the list', () => {
  const opening = openTestShop({ system }).then(async (place) => {
    const { shop, at } = place;
    await place.set(a, 'one');
    await save(shop, actorWith({ '*': 'write' }), {
      set: [
        { path: a, scope: at('oslo'), value: null },
        { path: fee, scope: at('porto'), value: '5' },
      ],
      note: 'Why not',
    });
    await place.set(key, 'hunter2', 'north');
    return place;
  });

  test('tells no row from NULL, and masks secrets', async () => {
    const [secret, pair] = await listHistory((await opening).shop, admin);
    expect(secret?.changes).toMatchObject([
      { scope: 'websites', code: 'north', before: null, hadRow: false, after: '******' },
    ]);
    expect(pair).toMatchObject({
      actor: 'limited@example.com',
      note: 'Why not',
      changes: [{ after: null, hasRow: true }, { after: '5' }],
    });
  });

  test.each([
    { filter: {}, revisions: [4, 3, 2, 1] },
    { filter: { path: a }, revisions: [3, 2] },
    { filter: { path: 'desk' }, revisions: [4, 3, 2] },
    { filter: { path: 'FEE' }, revisions: [3] },
    { filter: { path: 'delivery charge' }, revisions: [3] },
    { filter: { path: 'Courier charge' }, revisions: [3] },
    { filter: { path: 'help charge' }, revisions: [] },
    { filter: { path: 'bud', translate: (text: string) => text.replace('Courier', 'Bud') }, revisions: [3] },
    { filter: { actor: 'LIMITED' }, revisions: [3] },
    { filter: { actor: '%' }, revisions: [] },
    { filter: { scope: DEFAULT_SCOPE }, revisions: [2] },
    { filter: { since: new Date(0), until: new Date('2999-01-01'), before: 4, limit: 2 }, revisions: [3, 2] },
    { filter: { since: new Date('2999-01-01') }, revisions: [] },
  ])('filters by $filter', async ({ filter, revisions }) => {
    expect((await listHistory((await opening).shop, admin, filter)).map(({ revision }) => revision)).toEqual(revisions);
  });

  test('finds the revision of a moment', async () => {
    const { shop } = await opening;
    const [newest] = await listHistory(shop, admin);
    expect([await revisionAt(shop, new Date(0)), await revisionAt(shop, new Date(newest?.time ?? 0))]).toEqual([0, 4]);
  });

  test('shows a role only its part, and lets it undo only that', async () => {
    const { shop, at } = await opening;
    const desk = actorWith({ 'Test_Shop::desk': 'write' }, [at('oslo')]);
    expect(await listHistory(shop, desk)).toMatchObject([{ revision: 3, changeCount: 1, changes: [{ path: a }] }]);
    expect(await mayUndoWhole(shop, desk, 3)).toBe(false);
    expect(await mayUndoWhole(shop, actorWith({ 'Test_Shop::desk': 'write' }, [at('north')]), 4)).toBe(true);
    await expect(planUndo(shop, desk, { revision: 3 })).rejects.toMatchObject({ code: 'forbidden' });
    await expect(planUndo(shop, desk, { revision: 1 })).rejects.toMatchObject({ code: 'forbidden' });
    for (const what of [{ revision: 3, only: [{ path: a, scope: at('oslo') }] }, { restoreTo: 1 }]) {
      expect((await planUndo(shop, desk, what)).changes).toEqual([
        { path: a, scope: at('oslo'), before: null, after: undefined },
      ]);
    }
  });
});

test('a secret is restored without being read, and one scope without the others', async () => {
  const { shop, set, get, at } = await openTestShop({ system });
  const { revision } = await set(key, 'first', 'north');
  await set(key, 'second', 'north');
  await set(a, 'stays', 'oslo');
  await undo(shop, actorWith({ 'Test_Shop::desk': 'write' }), { restoreTo: revision, scope: at('north') });
  expect([await get(key, 'oslo'), await get(a, 'oslo')]).toEqual(['first', 'stays']);
});

test('an undo says what was changed since, and refuses what was changed since its preview', async () => {
  const { shop, set, at } = await openTestShop({ system });
  const { revision } = await set(a, 'one');
  await set(a, 'two');
  expect((await planUndo(shop, admin, { revision })).changedSince).toMatchObject([{ path: a, scope: at() }]);
  await expect(undo(shop, admin, { revision }, { baseRevision: revision })).rejects.toMatchObject({ code: 'clash' });
  await expect(undo(shop, admin, { revision: 99 })).rejects.toThrow('no revision 99');
});

test('an undo cannot write under a lock', async () => {
  const place = await openTestShop({ system });
  await place.set(a, 'one', 'oslo');
  const { revision } = await place.unset(a, 'oslo');
  const locked = await openShopAt(place, { CONFIG__DEFAULT__DESK__HELP__A: 'fixed' });
  await expect(undo(locked, admin, { revision })).rejects.toMatchObject({ code: 'locked' });
});

test('undoing the deletion of a store brings it back with its values; until then they are left out', async () => {
  const { shop, set, get } = await openTestShop({ system });
  const { revision: saved } = await set(a, 'rain', 'bergen');
  const { revision } = await changeStores(shop, admin, (tree) =>
    settle({ ...tree, views: tree.views.filter(({ code }) => code !== 'bergen') }),
  );
  expect(await planUndo(shop, admin, { restoreTo: saved })).toMatchObject({ changes: [], skipped: [{ path: a }] });
  await undo(shop, admin, { revision });
  expect(await get(a, 'bergen')).toBe('rain');
});

const edit = ({ shop }: TestShop, what: StoreEdit, actor = admin) =>
  changeStores(shop, actor, (tree) => applyEdit(tree, what));

test('the Stores right alone finds a deletion and undoes it, with values that it cannot otherwise touch', async () => {
  const logo = field('logo', { type: 'image', body: '<upload_dir>logo</upload_dir>' });
  const place = await openTestShop({ system: [...system, section('look', group('head', logo))] });
  const { shop, at } = place;
  const keeper = actorWith({ [Resource.stores]: 'write' });
  await place.set(a, 'rain', 'bergen');
  const writes = [{ path: 'look/head/logo', scope: at('bergen'), value: 'fish.png' }];
  await commit(shop, admin, () => ({ kind: 'import', writes }));
  const rows = await place.rows();
  const { revision } = await edit(place, { kind: 'delete', level: 'view', code: 'bergen' }, keeper);

  const [entry] = await listHistory(shop, keeper);
  expect(entry).toMatchObject({ revision, changeCount: 0, storeChanges: [{ before: { code: 'bergen' } }] });
  expect((await listHistory(shop, actorWith({ 'Test_Shop::desk': 'read' })))[0]?.storeChanges).toEqual([]);
  expect(await mayUndoWhole(shop, keeper, revision)).toBe(true);
  await undo(shop, keeper, { revision });
  expect(await place.rows()).toEqual(rows);

  // Now that the store view is there, the same undo would be an ordinary write.
  expect(await mayUndoWhole(shop, keeper, revision)).toBe(false);
  await expect(undo(shop, keeper, { revision })).rejects.toMatchObject({ code: 'forbidden' });
});

test('the history of a website has what was deleted from it, and its own deletion', async () => {
  const place = await openTestShop({ system });
  const { shop, at } = place;
  const [north, south] = [at('north'), at('south')];
  await place.set(a, 'rain', 'bergen');
  await edit(place, { kind: 'delete', level: 'view', code: 'bergen' });
  await edit(place, { kind: 'delete', level: 'website', code: 'south' });
  const listed = async (filter: object) =>
    (await listHistory(shop, admin, filter)).map((entry) => [
      entry.revision,
      entry.changeCount,
      entry.storeChanges.length,
    ]);

  expect(await listed({ scope: north, withStoreViews: true })).toEqual([
    [3, 1, 1],
    [2, 1, 0],
    [1, 0, 4],
  ]);
  expect(await listed({ scope: north })).toEqual([
    [3, 0, 1],
    [1, 0, 4],
  ]);
  expect(await listed({ scope: south })).toEqual([
    [4, 0, 3],
    [1, 0, 3],
  ]);
  expect(await findDeletedScope(shop, admin, { website: 'SOUTH' })).toMatchObject({
    id: south,
    name: 'South (deleted)',
  });
  expect(await findDeletedScope(shop, actorWith({ 'Test_Shop::desk': 'read' }), { website: 'south' })).toBeUndefined();
});

test('a website is restored with its store views, or says that it leaves them', async () => {
  const place = await openTestShop({ system });
  const { shop, at, set } = place;
  const { revision: restoreTo } = await set(a, 'rain', 'bergen');
  for (const code of ['oslo', 'porto']) await set(a, 'sun', code);
  await edit(place, { kind: 'delete', level: 'view', code: 'bergen' });
  expect(await planUndo(shop, admin, { restoreTo, scope: at('north') })).toMatchObject({ changes: [], leftBelow: 1 });

  const command = ['config:restore', String(restoreTo), '--scope', 'websites', '--scope-code', 'north'];
  expect((await place.cli(...command)).stderr).toContain('--with-store-views');
  expect((await place.cli(...command, '--with-store-views')).stderr).toContain('has been deleted');
  expect(await place.rows()).toEqual({ [`porto ${a}`]: 'sun' });
});

test('an undo of stores refuses what was edited or saved there since its preview', async () => {
  const place = await openTestShop({ system });
  const { revision } = await edit(place, { kind: 'create', level: 'view', code: 'alta', parent: 'north_shop' });
  const rename: StoreEdit = { kind: 'update', level: 'view', code: 'alta', update: { name: 'Alta' } };
  for (const change of [() => place.set(a, 'snow', 'alta'), () => edit(place, rename)]) {
    const baseRevision = (await change()).revision - 1;
    await expect(undo(place.shop, admin, { revision }, { baseRevision })).rejects.toMatchObject({ code: 'clash' });
  }
  const { stderr } = await place.cli('config:revert', String(revision));
  expect(stderr).toMatch(/store view alta was edited later.*desk\/help\/a.*changed later/s);
});
