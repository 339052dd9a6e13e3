import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { png, SVG } from '../../../test/images.ts';
import { actorWith, admin, openTestShop, type TestShop } from '../../../test/shop.ts';
import { defaults, field, group, section } from '../../../test/xml.ts';
import { readUpload, save, storeUpload } from '../index.ts';
import { safeName, splitValue } from './upload-name.ts';

const backend = (name: string) => `<backend_model>Magento\\Config\\Model\\Config\\Backend\\${name}</backend_model>`;
const folder = (name: string, perScope: 0 | 1) =>
  `<upload_dir config="media" scope_info="${perScope}">${name}</upload_dir>`;

let t: TestShop;
beforeAll(async () => {
  t = await openTestShop({
    system: [
      section('legal', [
        group('terms', [
          field('sheet', { type: 'file', body: backend('File') + folder('terms', 1) }),
          field('annex', { type: 'file', body: backend('File') + folder('annex', 1) }),
          field('shared', { type: 'file', body: backend('File') + folder('shared', 0) }),
          field('cert', { type: 'file', body: backend('File') + folder('shared', 0) }),
          field('global', { type: 'file', attributes: 'showInDefault="1"' }),
          field('locked', { type: 'file' }),
          field('title'),
        ]),
        group('rates', [field('in', { type: 'import' }), field('out', { type: 'export' })]),
      ]),
      section(
        'look',
        group('mail', [
          field('logo', { type: 'image', body: backend('Email\\Logo') }),
          field('badge', { type: 'image' }),
          field('footer'),
          field('attachment', { type: 'file', body: backend('File') + folder('shared', 0) }),
        ]),
      ),
    ],
    config: defaults({ 'look/mail/logo': 'plain.png' }),
    files: {
      'modules/Test_Shop/etc/di.xml': `<config><type name="Magento\\Config\\Model\\Config\\TypePool"><arguments>
        <argument name="sensitive"><item name="legal/terms/cert">1</item></argument></arguments></type></config>`,
    },
    env: { CONFIG__DEFAULT__LEGAL__TERMS__LOCKED: 'fixed.pdf' },
  });
});

function upload(path: string, name: string, bytes: string | Uint8Array, code?: string, actor = admin) {
  return storeUpload(t.shop, actor, { field: path, scope: t.at(code), name, body: [Buffer.from(bytes)] });
}

async function textAt(path: string, code?: string, name?: string, actor = admin) {
  return Buffer.from((await readUpload(t.shop, actor, { field: path, scope: t.at(code), name })).bytes).toString();
}

test.each([
  ['Price list (2).pdf', 'Price_list_2_.pdf'],
  ['..hidden.txt', 'hidden.txt'],
  ['Ærø.PNG', '_r_.PNG'],
  ['日本.png', 'file.png'],
  ['C:\\Users\\me\\logo.png', 'logo.png'],
  ['', 'file'],
])('%j is kept as %j', (given, kept) => {
  expect(safeName(given)).toBe(kept);
});

test('a name has 255 characters at most', () => {
  expect(safeName('a'.repeat(255))).toHaveLength(255);
  expect(() => safeName('a'.repeat(256))).toThrow(/255/);
});

test('any name gives a value that can be read back', () => {
  const names = fc.string({ unit: fc.constantFrom(...'./\\_- aé"\0\n') });
  fc.assert(
    fc.property(names, (name) => {
      expect(splitValue(safeName(name))).toEqual({ folder: '', name: safeName(name) });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('each scope keeps its own file, and inheriting again finds the first one intact', async () => {
  const path = 'legal/terms/sheet';
  const porto = `stores/${t.shop.snapshot.stores.views.find(({ code }) => code === 'porto')?.id}`;
  await t.set(path, await upload(path, 'terms.pdf', 'for all'));
  for (const text of ['first', 'second']) await t.set(path, await upload(path, 'terms.pdf', text, 'porto'), 'porto');

  expect([await t.get(path), await t.get(path, 'porto')]).toEqual(['default/terms.pdf', `${porto}/terms_1.pdf`]);
  expect([await textAt(path), await textAt(path, 'porto')]).toEqual(['for all', 'second']);
  expect(t.shop.snapshot.overridesBelow(path, t.at())).toHaveLength(1);
  await t.unset(path, 'porto');
  expect(await textAt(path, 'porto')).toBe('for all');
});

test('an upload alone changes no setting', async () => {
  await upload('look/mail/logo', 'new.png', png(), 'oslo');
  expect(await t.get('look/mail/logo', 'oslo')).toBe('plain.png');
  await expect(textAt('look/mail/logo', 'oslo')).rejects.toMatchObject({ code: 'not-found' });
});

test('uploads that race for one name each get their own', async () => {
  const texts = ['a', 'b', 'c', 'd'];
  const values = await Promise.all(texts.map((text) => upload('legal/terms/shared', 'race.txt', text)));
  expect(values.toSorted()).toEqual(['race.txt', 'race_1.txt', 'race_2.txt', 'race_3.txt']);
  expect(await Promise.all(values.map((value) => textAt('legal/terms/shared', 'default', value)))).toEqual(texts);
});

test.each([
  { rule: 'another extension', path: 'look/mail/logo', name: 'logo.svg', bytes: SVG, says: /jpg, jpeg, gif, png/ },
  { rule: 'text named as an image', path: 'look/mail/logo', name: 'logo.png', bytes: 'hello', says: /not an image/ },
  { rule: 'a drawing named as a PNG', path: 'look/mail/logo', name: 'logo.png', bytes: SVG, says: /not an image/ },
  { rule: 'an empty file', path: 'legal/terms/sheet', name: 'a.pdf', bytes: '', says: /empty/ },
  { rule: 'a field without files', path: 'legal/terms/title', name: 'a.pdf', bytes: 'x', says: /takes a file/ },
  { rule: 'a locked field', path: 'legal/terms/locked', name: 'a.pdf', bytes: 'x', says: /locked by CONFIG__/ },
  {
    rule: 'a scope that lacks the field',
    path: 'legal/terms/global',
    name: 'a.pdf',
    bytes: 'x',
    says: /only at default/,
  },
])('$rule is refused, and nothing is kept', async ({ path, name, bytes, says }) => {
  const before = await t.shop.db.files.list();
  await expect(upload(path, name, bytes, 'oslo')).rejects.toThrow(says);
  expect(await t.shop.db.files.list()).toEqual(before);
});

test('the size limit holds to the byte, and an endless body is cut off', async () => {
  const limit = 2 * 1024 * 1024;
  await expect(upload('look/mail/logo', 'FULL.PNG', Buffer.concat([png()], limit))).resolves.toBe('default/FULL.PNG');
  await expect(upload('look/mail/logo', 'over.png', Buffer.concat([png()], limit + 1))).rejects.toThrow(/2 MB/);

  function* endless(first: Uint8Array) {
    yield first;
    while (true) yield Buffer.alloc(1000);
  }
  const send = (body: Iterable<Uint8Array>) =>
    storeUpload(t.shop, admin, { field: 'look/mail/logo', scope: t.at(), name: 'long.png', body });
  await expect(send(endless(png()))).rejects.toMatchObject({ code: 'too-large' });
  await expect(send(endless(Buffer.from('text')))).rejects.toThrow(/not an image/);
});

test.each([
  { path: 'look/mail/badge', name: 'a.png', bytes: png(), type: 'image/png', shown: 'inline' },
  { path: 'look/mail/badge', name: 'a.svg', bytes: SVG, type: 'image/svg+xml', shown: 'attachment' },
  { path: 'legal/terms/annex', name: 'a.html', bytes: '<p>Hi', type: 'application/octet-stream', shown: 'attachment' },
])('$name is served as $type, $shown and in a sandbox', async ({ path, name, bytes, type, shown }) => {
  const value = await upload(path, name, bytes);
  expect((await readUpload(t.shop, admin, { field: path, scope: t.at(), name: value })).headers).toMatchObject({
    'content-type': type,
    'content-disposition': `${shown}; filename="${name}"`,
    'content-security-policy': expect.stringMatching(/^sandbox;/),
    'x-content-type-options': 'nosniff',
  });
});

test('a field gives out only the files in its own folder', async () => {
  const value = await upload('legal/terms/annex', 'own.txt', 'annex');
  for (const name of [value, `../annex/${value}`]) {
    await expect(textAt('legal/terms/sheet', 'default', name)).rejects.toMatchObject({ code: 'not-found' });
  }
});

test.each(['legal/terms/annex', 'legal/terms/shared'])('a role holds for the files of %s', async (path) => {
  const put = async (name: string, code?: string) => {
    const value = await upload(path, name, name, code);
    await t.set(path, value, code);
    return value;
  };
  const [above, other] = [await put('above.txt'), await put('other.txt', 'south')];
  const north = actorWith({ 'Test_Shop::legal': 'write' }, [t.at('north')]);
  const forbidden = { code: 'forbidden' };

  expect(await textAt(path, 'oslo', above, north)).toBe('above.txt');
  expect(await textAt(path, 'oslo', await upload(path, 'own.txt', 'own', 'oslo', north), north)).toBe('own');
  await expect(textAt(path, 'oslo', other, north)).rejects.toMatchObject(forbidden);
  await expect(textAt(path, 'south', undefined, north)).rejects.toMatchObject(forbidden);
  await expect(upload(path, 'a.txt', 'x', 'porto', north)).rejects.toMatchObject(forbidden);
  await expect(upload(path, 'a.txt', 'x', 'oslo', actorWith({ 'Test_Shop::legal': 'read' }))).rejects.toMatchObject(
    forbidden,
  );
  await expect(textAt(path, 'oslo', above, actorWith({ 'Test_Shop::look': 'write' }))).rejects.toMatchObject(forbidden);

  const saveAtOslo = (value: string) => save(t.shop, north, { set: [{ path, scope: t.at('oslo'), value }] });
  await expect(saveAtOslo(other)).rejects.toMatchObject(forbidden);
  await saveAtOslo(await upload(path, 'mine.txt', 'mine', 'oslo', north));
  await put('newer.txt', 'south');
  await expect(textAt(path, 'oslo', other, north), 'a file that was replaced').rejects.toMatchObject(forbidden);
  await t.set(path, other, 'oslo');
  expect(await textAt(path, 'oslo', undefined, north), 'given by a full admin').toBe('other.txt');
});

test('a shared folder opens no file of another section, nor one that is uploaded under a name saved before', async () => {
  const [path, looks] = ['look/mail/attachment', actorWith({ 'Test_Shop::look': 'write' })];
  await save(t.shop, looks, { set: [{ path, scope: t.at(), value: 'deal.txt' }] });
  const value = await upload('legal/terms/shared', 'deal.txt', 'deal', 'porto');
  await t.set('legal/terms/shared', value, 'porto');
  await expect(textAt(path, 'default', undefined, looks)).rejects.toMatchObject({ code: 'not-found' });
  await expect(textAt(path, 'default', value, looks)).rejects.toMatchObject({ code: 'forbidden' });
});

test('a file on a sensitive path is given only to those who may read secrets, through any field', async () => {
  const value = await upload('legal/terms/cert', 'key.pem', 'private');
  await t.set('legal/terms/cert', value);
  expect(await textAt('legal/terms/cert')).toBe('private');
  for (const path of ['legal/terms/cert', 'legal/terms/shared']) {
    await expect(textAt(path, 'default', value, actorWith({ '*': 'write' }))).rejects.toThrow(/like a secret/);
  }
});

test('export gives the file that the import beside it holds at that scope', async () => {
  const path = 'legal/rates/in';
  await t.set(path, await upload(path, 'rates.csv', 'NO,5', 'north'), 'north');
  expect(await textAt('legal/rates/out', 'oslo')).toBe('NO,5');
  await expect(textAt('legal/rates/out', 'south')).rejects.toThrow('No file is saved for South yet.');
});
