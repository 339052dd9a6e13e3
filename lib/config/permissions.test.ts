import { beforeAll, expect, test } from 'vitest';
import { actorWith, openTestShop, type TestShop } from '../../test/shop.ts';
import { field, group, section } from '../../test/xml.ts';
import { canAccessPath, readValues, save } from './index.ts';

const GUARD = '<acl_resource>Test_Shop::vault</acl_resource>';
const storedAt = (path: string) => ({ body: `<config_path>${path}</config_path>` });

let t: TestShop;
beforeAll(async () => {
  t = await openTestShop({
    system: section('desk', [
      group('help', [field('phone'), field('code', { body: GUARD }), field('twin', storedAt('desk/help/code'))]),
      group('safe', [GUARD, field('pin'), field('old', storedAt('legacy/safe/old'))]),
    ]),
  });
});

test.each(['desk/help/code', 'desk/safe/pin', 'desk/safe/undeclared', 'legacy/safe/old'])(
  '%s needs the resource that its field or group names, besides the section',
  (path) => {
    const levelsOf = (grants: Parameters<typeof actorWith>[0]) =>
      (['read', 'write'] as const).filter((level) => canAccessPath(t.shop.snapshot, actorWith(grants), path, level));
    expect(levelsOf({ 'Test_Shop::desk': 'write' })).toEqual([]);
    expect(levelsOf({ 'Test_Shop::vault': 'write' })).toEqual([]);
    expect(levelsOf({ 'Test_Shop::desk': 'write', 'Test_Shop::vault': 'read' })).toEqual(['read']);
    expect(levelsOf({ 'Test_Shop::desk': 'write', 'Test_Shop::vault': 'write' })).toEqual(['read', 'write']);
  },
);

test('a role with the section alone neither lists nor saves a guarded value, not even through a twin', async () => {
  const clerk = actorWith({ 'Test_Shop::desk': 'write' });
  for (const path of ['desk/help/phone', 'desk/help/code']) await t.set(path, '1');
  expect([...readValues(t.shop, clerk, '', t.at()).keys()]).toEqual(['desk/help/phone']);
  const set = [{ path: 'desk/help/twin', scope: t.at(), value: '2' }];
  await expect(save(t.shop, clerk, { set })).rejects.toMatchObject({ code: 'forbidden' });
});
