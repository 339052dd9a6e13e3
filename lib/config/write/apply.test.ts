import { expect, test, vi } from 'vitest';
import { actorWith, admin, openShopAt, openTestShop } from '../../../test/shop.ts';
import { defaults, field, group, section } from '../../../test/xml.ts';
import { listHistory, undo } from '../../history/index.ts';
import { save, withWriteLock } from '../index.ts';

const range = { body: '<backend_model>Range</backend_model>' };
const system = section('desk', group('seats', [field('min', range), field('max', range), field('name')]));
const [min, max, name] = ['desk/seats/min', 'desk/seats/max', 'desk/seats/name'];
const plugin = `import { definePlugin, refuse } from 'storescope/plugin';
export default definePlugin({ backends: { Range: { async save(_, { sibling }) {
  const fits = Number(sibling('min')) <= Number(sibling('max'));
  await globalThis.whileChecking();
  if (!fits) refuse('The least is above the most.');
} } } });`;

async function shopWithSlowRule(whileChecking: () => unknown) {
  const calls = vi.fn(whileChecking);
  Object.assign(globalThis, { whileChecking: calls });
  const config = defaults({ [min]: '1', [max]: '9' });
  return { ...(await openTestShop({ system, config, files: { 'modules/Test_Shop/etc/plugin.ts': plugin } })), calls };
}

test('of two saves that each pass alone but not together, one is refused', async () => {
  let release = () => {};
  const both = new Promise<void>((resolve) => {
    release = resolve;
  });
  const t = await shopWithSlowRule(() => (t.calls.mock.calls.length < 2 ? both : release()));
  const other = await openShopAt(t);
  const outcomes = await Promise.allSettled([
    t.set(min, '8'),
    save(other, admin, { set: [{ path: max, scope: t.at(), value: '3' }] }),
  ]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(Number(await t.get(min))).toBeLessThanOrEqual(Number(await t.get(max)));
});

test('a save is checked once when only what it never read changes meanwhile', async () => {
  const t = await shopWithSlowRule(() => t.set(name, 'Front'));
  await t.set(min, '2');
  expect([t.calls.mock.calls.length, await t.get(min), await t.get(name)]).toEqual([1, '2', 'Front']);
});

test('the holder of the write lock catches up, checks and undoes without a second connection', async () => {
  const t = await openTestShop({ system: section('desk', group('seats', field('name'))) });
  const { revision } = await save(await openShopAt(t), admin, { set: [{ path: name, scope: t.at(), value: 'A' }] });
  const reading = vi.spyOn(t.shop.db, 'reading');
  await withWriteLock(t.shop, async (lock) => {
    expect(lock.shop.snapshot.revision).toBe(revision);
    const writes = [{ path: name, scope: t.at(), value: 'B' }];
    await expect(lock.record(admin, { kind: 'save', writes, baseRevision: 0 })).rejects.toThrow('after you read it');
    await lock.record(admin, { kind: 'save', writes });
    expect((await listHistory(lock.shop, admin))[0]).toMatchObject({ changes: [{ before: 'A', after: 'B' }] });
    expect(lock.shop.snapshot.row(name, t.at())?.value).toBe('B');
    expect(reading).not.toHaveBeenCalled();
  });
  await undo(t.shop, admin, { revision: revision + 1 });
  expect(await t.get(name)).toBe('A');
});

test('a revision says who made it, by kind and id, and through which door', async () => {
  const t = await openTestShop({ system: section('desk', group('seats', field('name'))) });
  await save(t.shop, actorWith({ '*': 'write' }), { set: [{ path: name, scope: t.at(), value: 'A' }] });
  expect(await listHistory(t.shop, admin)).toMatchObject([
    { actor: 'limited@example.com', actorKind: 'user', actorId: 1, door: 'app' },
    { actor: 'Test', actorKind: 'operator', actorId: null, door: 'cli' },
  ]);
});
