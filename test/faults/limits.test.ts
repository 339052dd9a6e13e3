import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, save } from '../../lib/config/index.ts';
import { pathFault } from '../../lib/config/write/storable.ts';
import { DEFAULT_SCOPE } from '../../lib/scope/index.ts';
import { checkStores } from '../../lib/stores/check-stores.ts';
import { addView, StoreTree } from '../../lib/stores/index.ts';
import { parseValueText } from '../../lib/value-files/index.ts';
import { API_SHOP, eventually, openTestApi, PHONE } from '../api.ts';
import { admin, openShopAt, openTestShop } from '../shop.ts';

// The limits that have no test of their edge beside their code.

const many = <Item>(count: number, make: (n: number) => Item) => Array.from({ length: count }, (_, n) => make(n));
const opening = openTestShop(API_SHOP);

test('a note has 2,000 characters, and a path 255', async () => {
  const { shop } = await opening;
  const saveWith = (note: string) =>
    save(shop, admin, { set: [{ path: PHONE, scope: DEFAULT_SCOPE, value: '1' }], note });
  await expect(saveWith('n'.repeat(2001))).rejects.toThrow('at most 2000');
  expect((await saveWith('n'.repeat(2000))).changes).toHaveLength(1);
  expect([255, 256].map((length) => pathFault('p'.repeat(length)))).toEqual([
    undefined,
    expect.stringContaining('255'),
  ]);
});

test('a save has 50,000 changes', async () => {
  const { shop } = await opening;
  const unsetting = (count: number) =>
    save(shop, admin, { unset: many(count, (n) => ({ path: `a/b/c${n}`, scope: DEFAULT_SCOPE })) });
  await expect(unsetting(50_001)).rejects.toMatchObject({ code: 'too-large' });
  await expect(unsetting(50_000)).rejects.toMatchObject({
    code: 'invalid',
    message: expect.stringContaining('No module'),
  });
});

test('a store view has an id up to 65,535, and a name of 255 characters', async () => {
  const { stores } = (await opening).shop.snapshot;
  const adding = (lastId: number, name: string) => () =>
    checkStores(
      addView(new StoreTree({ ...stores, lastIds: { ...stores.lastIds, view: lastId } }), {
        code: 'last',
        name,
        group: 'north_shop',
      }),
    );
  expect(adding(65_534, 'n'.repeat(255))).not.toThrow();
  expect(adding(65_535, 'n')).toThrow('65535');
  expect(adding(9, 'n'.repeat(256))).toThrow('255');
});

test("a CSV's header stands in its first 50 lines", async () => {
  const context = { file: 'a.csv', environment: {}, schema: (await opening).shop.snapshot.schema };
  const read = (titles: number) => parseValueText(`${'Title\n'.repeat(titles)}path,value\n${PHONE},1`, 'csv', context);
  expect((await read(49)).entries).toHaveLength(1);
  await expect(read(50)).rejects.toThrow('no header line');
});

test('a locked file has 16 MB', async () => {
  const place = await opening;
  const file = join(place.folder, 'locks.json');
  function openWith(bytes: number) {
    writeFileSync(file, JSON.stringify({ default: { [PHONE]: 'locked' } }).padEnd(bytes));
    return openShopAt(place, { STORESCOPE_CONFIG_FILES: file });
  }
  expect((await openWith(2 ** 24)).snapshot.resolve(PHONE, DEFAULT_SCOPE)?.value).toBe('locked');
  await expect(openWith(2 ** 24 + 1)).rejects.toMatchObject({ code: 'too-large' });
});

test('a request sets 10,000 values, and unsets as many', async () => {
  const { call } = await openTestApi({ stores: false });
  const paths = (count: number) => many(count, (n) => `a/b/c${n}`);
  const answers = await Promise.all(
    [10_000, 10_001]
      .flatMap((count) => [
        { set: Object.fromEntries(paths(count).map((path) => [path, ''])) },
        { unset: paths(count) },
      ])
      .map(async (body) => (await call('config', { body })).text.includes('No module declares')),
  );
  expect(answers).toEqual([true, true, false, false]);
});

test('a replay has 5,000 revisions or 50,000 changes; beyond either, the follower starts afresh', async () => {
  const { shop, listen } = await openTestApi({ stores: false });
  async function firstEventAfter(revision: number) {
    const { events } = await listen({ headers: { 'last-event-id': String(revision) } });
    return (await eventually(() => events[0] ?? expect.fail('No event yet.'))).event ?? 'change';
  }
  await shop.db.transaction(async (tx) => {
    await tx.revision.createMany({
      data: many(5001, (n) => ({ id: n + 1, time: new Date(), actor: 'Test', kind: 'save' })),
    });
    await tx.state.updateMany({ data: { revision: 5001 } });
  });
  await shop.refresh();
  expect([await firstEventAfter(1), await firstEventAfter(0)]).toEqual(['change', 'reset']);

  for (const count of [1, 50_000]) {
    const writes = many(count, (n) => ({ path: `a/b/c${n}`, scope: DEFAULT_SCOPE, value: String(count) }));
    await commit(shop, admin, () => ({ kind: 'import', writes }));
  }
  expect([await firstEventAfter(5002), await firstEventAfter(5001)]).toEqual(['change', 'reset']);
});
