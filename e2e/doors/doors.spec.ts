import { expect, test } from '@playwright/test';
import {
  createSession,
  createToken,
  Resource,
  revokeToken,
  SESSION_COOKIE,
  setUserDisabled,
} from '../../lib/access/index.ts';
import { save, storeUpload } from '../../lib/config/index.ts';
import { propose } from '../../lib/proposals/index.ts';
import { admin } from '../../test/shop.ts';
import { addUser } from '../../test/users.ts';
import { ENCRYPTED, field, group, options, section } from '../../test/xml.ts';
import { useApp } from '../app.ts';
import { type Door, findDoors } from './find-doors.ts';
import { knock } from './knock.ts';
import { PHONE, PRIVATE, type Request, rows } from './rows.ts';

const SECRET = 'hidden-from-all';

const app = useApp({
  system: [
    section(
      'desk',
      group('help', [
        field('phone'),
        field('pass', { type: 'obscure', body: ENCRYPTED }),
        field('size', { type: 'select', body: options('small', 'large') }),
        field('sheet', { type: 'file', body: '<upload_dir>sheets</upload_dir>' }),
        field('ring', { type: 'button' }),
      ]),
    ),
    section(
      'post',
      group('relay', [field('host'), field('back_door', { body: `<config_path>${PHONE}</config_path>` })]),
    ),
  ],
  files: {
    'modules/Test_Shop/etc/widget.xml':
      '<widgets><widget id="banner" class="Test\\Banner"><label>Banner</label></widget></widgets>',
  },
});

const cookie = (session: string) => ({ cookie: `${SESSION_COOKIE}=${session}` });

/** A new session for each knock, since some doors end it. */
function as({ id }: { id: number }) {
  return async () => {
    await app.shop.refresh();
    return cookie(await createSession(app.shop, id));
  };
}

async function prepare() {
  const { shop, at, set } = app;
  await set(PHONE, PRIVATE, 'oslo');
  await set('desk/help/pass', SECRET);
  for (const code of ['default', 'oslo']) await set('desk/help/size', 'small', code);
  const sheet = { field: 'desk/help/sheet', scope: at('oslo'), name: 'sheet.txt', body: [Buffer.from(PRIVATE)] };
  await set(sheet.field, await storeUpload(shop, admin, sheet), 'oslo');
  const proposed = { [PHONE]: `${PRIVATE} 2`, 'desk/help/pass': `${SECRET} too` };
  const changes = Object.entries(proposed).map(([path, value]) => ({ path, value, scope: at('oslo') }));
  await propose(shop, admin, { title: 'A new line' }, (previewed) => save(previewed, admin, { set: changes }));

  await addUser(shop, 'colleague', { 'Test_Shop::desk': 'read' });
  const disabled = await addUser(shop, 'disabled');
  await setUserDisabled(shop, admin, disabled.email, true);
  const { id, token } = await createToken(shop, admin, { name: 'revoked', write: true });
  await revokeToken(shop, admin, id);
  return {
    strangers: {
      'no session': async () => ({}),
      'a disabled user': async () => cookie(disabled.session),
      'a revoked token': async () => ({ authorization: `Bearer ${token}`, ...cookie(token) }),
    },
    roles: {
      'a read-only role': as(await addUser(shop, 'reader', { '*': 'read' })),
      "another section's role": as(
        await addUser(shop, 'postman', { 'Test_Shop::post': 'write', [Resource.transfer]: 'write' }),
      ),
      "another website's role": as(await addUser(shop, 'southerner', { '*': 'write' }, [at('south')])),
    },
    fullAdmin: as(await addUser(shop, 'boss')),
  };
}

async function state() {
  await app.shop.refresh();
  return [
    app.shop.snapshot.version,
    app.shop.accessRevision,
    app.shop.proposalRevision,
    await app.shop.db.files.list(),
  ];
}

test('every page, route and action has a row, and holds each visitor to it', async () => {
  test.setTimeout(600_000);
  const { strangers, roles, fullAdmin } = await prepare();
  const doors = findDoors();
  const table = rows(app);
  expect
    .soft(
      [...doors.keys()].filter((name) => !table.some(([door]) => door === name)),
      'doors without a row',
    )
    .toEqual([]);
  expect
    .soft(
      table.map(([name]) => name).filter((name) => !doors.has(name)),
      'rows without a door',
    )
    .toEqual([]);
  const tried = table.flatMap(([name, verdicts, request = {}]) => {
    const door = doors.get(name);
    return door ? [{ title: `${name} ${request.url ?? ''}`, door, verdicts, request }] : [];
  });

  async function visit(door: Door, request: Request, credentials: Record<string, string>) {
    const preview = doors.get(request.sealedBy ?? '');
    if (!preview) return knock(app.url, door, request, credentials);
    const seal = (await knock(app.url, preview, request, credentials)).text.match(/"seal":"(.*?)"/)?.[1] ?? '';
    return knock(app.url, door, { input: Object.assign({ seal }, request.input) }, credentials);
  }

  const visitors = [...Object.entries(strangers), ...Object.entries(roles)];
  const { version } = app.shop.snapshot;
  for (const { title, door, verdicts, request } of tried) {
    const [stranger, ...ofRoles] = verdicts;
    const wanted = [...Object.keys(strangers).map(() => stranger), ...ofRoles];
    for (const [index, [who, credentials]] of visitors.entries()) {
      const before = await state();
      const { verdict, text } = await visit(door, request, await credentials());
      const hidden =
        who === 'a read-only role' ? [SECRET] : [SECRET, 'colleague@', ...(who.includes('section') ? [] : ['Bergen'])];
      const found = {
        verdict: text.includes(PRIVATE) ? 'sees' : verdict,
        leaks: hidden.filter((word) => text.includes(word)),
        state: verdict === 'ok' ? before : await state(),
      };
      expect.soft(found, `${title} for ${who}`).toEqual({ verdict: wanted[index], leaks: [], state: before });
    }
  }
  expect((await state())[0], 'no visitor has changed a setting').toBe(version);

  // Last, as it changes the shop: a door that refuses everyone would pass all of the above.
  for (const { title, door, request } of tried.filter(({ verdicts }) => verdicts[0] === 'unauthenticated')) {
    const { verdict, text } = await visit(door, request, await fullAdmin());
    expect.soft(verdict, `${title} for a full admin`).not.toMatch(/forbidden|unauthenticated|HTTP/);
    expect.soft(text.includes(SECRET), `${title} shows a secret`).toBe(false);
  }
});

test('a save and an action read a request of 8 MB, and none that is larger', async () => {
  const { session } = await addUser(app.shop, 'sender');
  function send(door: string, bytes: number) {
    const edits = [{ path: PHONE, kind: 'set', value: 'x'.repeat(bytes) }];
    const input = { section: 'desk', scope: app.at(), edits, baseRevision: app.shop.snapshot.revision, version: '' };
    return knock(app.url, findDoors().get(door) as Door, { input }, cookie(session));
  }
  const LIMIT = 8 * 1024 * 1024;
  expect((await send('action config.reviewEdits', LIMIT)).verdict).toMatch(/^HTTP/);
  expect((await send('POST /data/save', LIMIT)).text).toContain('at most 8 MB');
  expect((await send('POST /data/save', LIMIT - 200)).text).toContain('the limit is 65,535');
});
