import { beforeAll, describe, expect, test } from 'vitest';
import { admin, openShopAt, openTestShop, type TestShop } from '../../test/shop.ts';
import { addUser, tokenOf, verdict } from '../../test/users.ts';
import { field, group, moduleFiles, section } from '../../test/xml.ts';
import type { Shop } from '../config/index.ts';
import { DEFAULT_SCOPE, storeScope } from '../scope/index.ts';
import * as access from './index.ts';

const [DESK, POST, ACCESS] = ['Test_Shop::desk', 'Test_Shop::post', access.Resource.access];
const [desk, post] = ['desk', 'post'].map((id) => section(id, group('main', field('note')))) as [string, string];
const system = [desk, post];

describe('someone who manages access, writes desk and reads post', () => {
  let place: TestShop;
  let shop: Shop;
  let me: access.Actor;
  let strongToken: number;
  beforeAll(async () => {
    place = await openTestShop({ system });
    shop = place.shop;
    me = (await addUser(shop, 'manager', { [ACCESS]: 'write', [DESK]: 'write', [POST]: 'read' })).actor;
    await addUser(shop, 'boss');
    await addUser(shop, 'strong', { [POST]: 'write' });
    await addUser(shop, 'weak', { [DESK]: 'read' });
    await access.createRole(shop, admin, { name: 'vault', grants: {}, scopes: null });
    await access.createToken(shop, admin, { name: 'vault', role: 'vault', reveal: true });
    strongToken = (await access.createToken(shop, admin, { name: 'all' })).id;
  });
  const role = (grants: access.Rights['grants']) => ({ name: 'new', grants, scopes: null });

  test.each<[string, () => Promise<unknown>]>([
    ['create a role with a higher level', () => access.createRole(shop, me, role({ [POST]: 'write' }))],
    [
      'create a role with another resource',
      () => access.createRole(shop, me, role({ [access.Resource.keys]: 'read' })),
    ],
    ['create a role that reads everything', () => access.createRole(shop, me, role({ '*': 'read' }))],
    ['raise their own role', () => access.updateRole(shop, me, 'manager', { grants: { '*': 'write' } })],
    ['empty a stronger role', () => access.updateRole(shop, me, 'strong', { grants: {} })],
    [
      'widen a role whose token reads secrets',
      () => access.updateRole(shop, me, 'vault', { grants: { [DESK]: 'read' } }),
    ],
    ['delete a stronger role', () => access.deleteRole(shop, me, 'strong')],
    ['invite a full admin', () => access.inviteUser(shop, me, { email: 'x@example.com', role: null })],
    ['invite a full admin by name', () => access.inviteUser(shop, me, { email: 'x@example.com', role: 'full ACCESS' })],
    ['invite into a stronger role', () => access.inviteUser(shop, me, { email: 'x@example.com', role: 'strong' })],
    ['take a stronger role', () => access.setUserRole(shop, me, me.name, 'strong')],
    ['demote a stronger user', () => access.setUserRole(shop, me, 'strong@example.com', 'weak')],
    ['disable a stronger user', () => access.setUserDisabled(shop, me, 'boss@example.com', true)],
    ['delete a stronger user', () => access.deleteUser(shop, me, 'strong@example.com')],
    ['get a link for a stronger user', () => access.createPasswordLink(shop, me, 'boss@example.com')],
    ["set a stronger user's password", () => access.resetPassword(shop, me, 'boss@example.com', 'mine from now on')],
    ["remove a stronger user's second factor", () => access.resetSecondFactor(shop, me, 'boss@example.com')],
    ['make a token for every setting', () => access.createToken(shop, me, { name: 'x' })],
    [
      'make a token with a stronger role',
      () => access.createToken(shop, me, { name: 'x', role: 'strong', write: true }),
    ],
    ['make a token that reads secrets', () => access.createToken(shop, me, { name: 'x', role: 'weak', reveal: true })],
    ['revoke a stronger token', () => access.revokeToken(shop, me, strongToken)],
  ])('cannot %s', async (_, call) => {
    const revision = shop.accessRevision;
    expect(await verdict(call())).toBe('forbidden');
    await shop.refresh();
    expect(shop.accessRevision).toBe(revision);
  });

  test('can pass on what they have, and each step is recorded', async () => {
    expect(await access.assignableRoles(shop, me)).toEqual(['manager', 'vault', 'weak']);
    await access.createRole(shop, me, { name: 'Help', grants: { [DESK]: 'write' }, scopes: [place.at('north')] });
    await access.updateRole(shop, me, 'help', { grants: { [POST]: 'read' }, scopes: null });
    await access.updateRole(shop, me, 'help', {});
    await access.setUserRole(shop, me, 'weak@example.com', 'Help');
    const { events } = await access.listEvents(shop, me, { only: 'changes' });
    expect(events.slice(0, 3).map(({ actor, kind, subject, detail }) => [actor, kind, subject, detail])).toEqual([
      [me.name, 'user-role-changed', 'weak@example.com', 'weak → Help'],
      [me.name, 'role-changed', 'Help', `read: ${POST}; withdrawn: ${DESK}; limit lifted`],
      [me.name, 'role-created', 'Help', `write: ${DESK}; limited to North`],
    ]);
  });

  test('cannot keep a reset link until its user has become stronger', async () => {
    const { id, email } = await addUser(shop, 'rising', {});
    await (await shop.db.client()).user.update({ where: { id }, data: { passwordHash: 'set' } });
    for (const promote of [
      () => access.updateRole(shop, admin, 'rising', { grants: { [DESK]: 'write' } }),
      () => access.setUserRole(shop, admin, email, null),
    ]) {
      const link = await access.createPasswordLink(shop, me, email);
      await promote();
      expect(await verdict(access.readPasswordLink(shop, tokenOf(link)))).toBe('not-found');
    }
  });

  test('cannot use rights that were taken away while the request was on its way', async () => {
    await access.updateRole(shop, admin, 'manager', { grants: { [ACCESS]: 'write' } });
    expect(await verdict(access.createRole(shop, me, role({ [DESK]: 'write' })))).toBe('forbidden');
  });
});

describe('the last full admin', () => {
  async function shopWithAdmins(...names: string[]) {
    const place = await openTestShop({ system });
    await addUser(place.shop, 'reader', { '*': 'read' });
    await addUser(place.shop, 'only-invited');
    for (const name of names) {
      const { id } = await addUser(place.shop, name);
      await (await place.shop.db.client()).user.update({ where: { id }, data: { passwordHash: 'set' } });
    }
    return place;
  }

  test('cannot be disabled, deleted or demoted, nor have the role narrowed that makes them one', async () => {
    const { shop, at } = await shopWithAdmins('ada');
    await access.createRole(shop, admin, { name: 'Owner', grants: { '*': 'write' }, scopes: null });
    await access.setUserRole(shop, admin, 'ada@example.com', 'Owner');
    for (const lockOut of [
      () => access.setUserDisabled(shop, admin, 'ada@example.com', true),
      () => access.deleteUser(shop, admin, 'ada@example.com'),
      () => access.setUserRole(shop, admin, 'ada@example.com', 'reader'),
      () => access.updateRole(shop, admin, 'Owner', { grants: { '*': 'read' } }),
      () => access.updateRole(shop, admin, 'Owner', { scopes: [at('north')] }),
    ]) {
      await expect(lockOut()).rejects.toThrow(/nobody with full access/);
    }
  });

  test('remains when two processes each remove one of two', async () => {
    const place = await shopWithAdmins('ada', 'bo');
    const other = await openShopAt(place);
    await other.db.client();
    const results = await Promise.all([
      verdict(access.deleteUser(place.shop, admin, 'ada@example.com')),
      verdict(access.setUserDisabled(other, admin, 'bo@example.com', true)),
    ]);
    expect(results.sort()).toEqual(['invalid', 'ok']);
  });
});

describe('a role', () => {
  test('refuses what it cannot mean', async () => {
    const { shop } = await openTestShop({ system });
    const good = { name: '__proto__', grants: {}, scopes: null };
    await access.createRole(shop, admin, good);
    const faults: Partial<access.RoleInput>[] = [
      ...['__PROTO__', 'Full access', ' ', 'a\nb', 'x'.repeat(101)].map((name) => ({ name })),
      { grants: { constructor: 'read' as const } },
      ...[[], [DEFAULT_SCOPE], [storeScope(99)]].map((scopes) => ({ scopes })),
    ];
    for (const fault of faults) {
      const refusal = access.createRole(shop, admin, { ...good, name: 'other', ...fault });
      await expect(refusal).rejects.toMatchObject({ code: 'invalid', problems: [{ path: Object.keys(fault)[0] }] });
    }
  });

  test('with a limit is given nothing that concerns the whole shop, though it keeps what it holds', async () => {
    const { shop, at } = await openTestShop({ system });
    const grants = { [access.Resource.stores]: 'write', [access.Resource.transfer]: 'write' } as const;
    const scopes = [at('north')];
    await expect(access.createRole(shop, admin, { name: 'a', grants, scopes })).rejects.toThrow(
      'shop: storescope::stores.',
    );
    const { id } = await access.createRole(shop, admin, { name: 'a', grants, scopes: null });
    expect(await verdict(access.updateRole(shop, admin, 'a', { scopes }))).toBe('invalid');

    await shop.db.transaction((tx) => tx.role.update({ where: { id }, data: { scopes: JSON.stringify(scopes) } }));
    expect(await verdict(access.updateRole(shop, admin, 'a', { name: 'b' }))).toBe('ok');
  });

  test('is not overwritten by an editor that was opened before its last change', async () => {
    const { shop } = await openTestShop({ system });
    await access.createRole(shop, admin, { name: 'help', grants: { [DESK]: 'write' }, scopes: null });
    const [seen] = await access.listRoles(shop, admin);
    const save = (grants: access.Rights['grants']) =>
      verdict(access.updateRole(shop, admin, 'help', { grants, version: seen?.version }));
    expect([await save({}), await save({ [DESK]: 'write' })]).toEqual(['ok', 'clash']);
  });

  test('is deleted only once no user and no working token has it', async () => {
    const { shop } = await openTestShop({ system });
    const { email } = await addUser(shop, 'help', {});
    const { id } = await access.createToken(shop, admin, { name: 'bot', role: 'help' });
    await expect(access.deleteRole(shop, admin, 'help')).rejects.toThrow(email);
    await access.deleteUser(shop, admin, email);
    await expect(access.deleteRole(shop, admin, 'help')).rejects.toThrow('"bot"');
    await access.revokeToken(shop, admin, id);
    await access.deleteRole(shop, admin, 'help');
    expect(await access.listRoles(shop, admin)).toEqual([]);
  });

  test('loses a resource while no acl.xml declares it, and has it back afterwards', async () => {
    const place = await openTestShop({ system });
    const { session } = await addUser(place.shop, 'help', { [POST]: 'write' });
    const smaller = await openTestShop({ files: moduleFiles(desk, '') });
    const without = await openShopAt(place, { STORESCOPE_MODULES: smaller.env.STORESCOPE_MODULES ?? '' });
    await access.updateRole(without, admin, 'help', { grants: { [DESK]: 'read' } });
    expect((await access.actorOfSession(without, session))?.rights.grants).toEqual({ [DESK]: 'read' });
    expect((await access.actorOfSession(place.shop, session))?.rights.grants).toEqual({
      [DESK]: 'read',
      [POST]: 'write',
    });
  });
});

test('the resources on offer are those that guard a section, under the headings that part them', async () => {
  const acl = `<config><acl><resources><resource id="root" title="Admin">
    <resource id="orders" title="Orders"/>
    <resource id="settings" title="Settings"><resource id="${DESK}" title="Desk"/><resource id="${POST}" title="Post"/></resource>
  </resource></resources></acl></config>`;
  const kiosk = section('kiosk', group('main', field('note')));
  const { shop } = await openTestShop({ system: [desk, post, kiosk], files: { 'modules/Test_Shop/etc/acl.xml': acl } });
  const { roots, ungrantable } = access.listResources(shop, admin);
  expect(roots[0]?.children.map(({ id, sections }) => [id, sections])).toEqual([
    [DESK, [{ id: 'desk', label: 'Shop › Desk' }]],
    [POST, [{ id: 'post', label: 'Shop › Post' }]],
  ]);
  expect(roots[1]?.children.map(({ id }) => id)).toEqual(Object.values(access.Resource));
  expect(ungrantable.map(({ id }) => id)).toEqual(['kiosk']);
});

test('a resource says how much of it a limited role can use', async () => {
  const only = (flags: string) => ({ attributes: flags.replace(/\w+/g, 'showIn$&="1"') });
  const { shop } = await openTestShop({
    system: [
      desk,
      section('vault', group('door', field('code', only('Default')))),
      section('till', group('cash', field('float', only('Default Website')))),
      section('safe', group('door', field('code', only('Default')))),
      section('post', group('van', field('code', { body: '<config_path>safe/door/code</config_path>' }))),
    ],
  });
  const nodes = access.listResources(shop, admin).roots.flatMap(({ children }) => children);
  const most = Object.fromEntries(nodes.map(({ title, whenLimited }) => [title, Object.values(whenLimited)]));
  expect(most).toMatchObject({
    Desk: ['write', 'write'],
    Vault: ['read', 'read'],
    Till: ['write', 'read'],
    Safe: ['write', 'write'],
    Keys: [null, null],
    Widgets: ['write', 'write'],
  });
});

test('the log keeps the ids of resources, and shows their titles', async () => {
  const { shop } = await openTestShop({ system });
  await access.createRole(shop, admin, { name: POST, grants: { [POST]: 'read' }, scopes: null });
  await access.updateRole(shop, admin, POST, { name: 'b', grants: { [DESK]: 'write', [ACCESS]: 'write' } });
  const { events } = await access.listEvents(shop, admin);
  expect(events[1]?.detail).toBe(`read: ${POST}`);
  expect(access.withResourceTitles(shop.snapshot.schema, events)[0]?.detail).toBe(
    `renamed from ${POST}; write: Desk, Access; withdrawn: Post`,
  );
});

test('the log comes in pages that leave nothing out', async () => {
  const { shop } = await openTestShop({ system });
  for (let n = 0; n < 51; n++) await access.createToken(shop, admin, { name: `t${n}` });
  const first = await access.listEvents(shop, admin);
  const second = await access.listEvents(shop, admin, { before: first.older ?? 0 });
  expect([first.events.length, second.events.map(({ subject }) => subject), second.older]).toEqual([50, ['t0'], null]);
  expect(await verdict(access.listEvents(shop, admin, { before: 2 ** 31 }))).toBe('invalid');
});
