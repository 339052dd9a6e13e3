import { expect, test } from 'vitest';
import { startProgram } from '../../../test/program.ts';
import { admin, openTestShop } from '../../../test/shop.ts';
import { addUser, verdict } from '../../../test/users.ts';
import { field, group, section } from '../../../test/xml.ts';
import { actorOfSession, createToken, listRoles, readPasswordLink, signIn, TokenGate } from '../../access/index.ts';

const system = ['desk', 'post'].map((id) => section(id, group('main', field('note'))));

test('a role is made from sections and codes, changed in part, and given to a user and a token', async () => {
  const { shop, at, cli } = await openTestShop({ system });
  await cli(
    'admin:role:create',
    'Help',
    '--write',
    'desk',
    '--read',
    'Test_Shop::post',
    '--website',
    'north',
    '--store',
    'porto',
  );
  const grants = { 'Test_Shop::desk': 'write', 'Test_Shop::post': 'read' };
  expect(await listRoles(shop, admin)).toMatchObject([{ grants, scopes: [at('north'), at('porto')] }]);
  await cli('admin:role:update', 'help', '--everywhere');

  const token = await cli('admin:token:create', 'till', '--role', 'help', '--write');
  expect(token.stdout).toMatch(/^\S+\n$/);
  expect((await new TokenGate(shop).check(token.stdout.trim()))?.rights).toEqual({
    grants,
    scopes: null,
    reveal: false,
  });

  const invited = await cli('admin:user:invite', 'Bo@example.com', '--role', 'Help', '--url', 'https://example.com/');
  const link = new URL(invited.stdout);
  expect(link.origin).toBe('https://example.com');
  expect(await readPasswordLink(shop, link.searchParams.get('token') ?? '')).toEqual({
    email: 'bo@example.com',
    isInvitation: true,
  });
});

test('a password is reset from stdin, which ends the sessions', async () => {
  const place = await openTestShop({ system });
  const { email, session } = await addUser(place.shop, 'ada');
  const reset = startProgram(place, ['admin:user:reset', email, '--admin-password', '-']);
  reset.process.stdin.end('piped in quietly\n');
  expect(await reset.ended).toBe(0);
  expect(await actorOfSession(place.shop, session)).toBeUndefined();
  expect(await verdict(signIn(place.shop, { email, password: 'piped in quietly', address: '' }))).toBe('ok');
});

test('a token is revoked by its id when its name is not enough', async () => {
  const { shop, cli } = await openTestShop({ system });
  const [old, current] = [
    await createToken(shop, admin, { name: 'till' }),
    await createToken(shop, admin, { name: 'till' }),
  ];
  expect(await cli('admin:token:revoke', 'till')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${current.id}, ${old.id}`),
  });
  await cli('admin:token:revoke', `${old.id}`);
  expect((await cli('admin:token:list')).stdout).toMatch(/till .* active .*\n.*till .* revoked/);
});
