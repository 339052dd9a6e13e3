import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { leftToMagento, readUpload, storeUpload, sweepUploads } from '../lib/config/index.ts';
import { openSection } from '../lib/form/index.ts';
import { runJob } from '../lib/jobs/index.ts';
import { fakeClock } from './clock.ts';
import { admin, openTestShop, type TestShop } from './shop.ts';
import { defaults, field, group, section } from './xml.ts';

const DAY = 86_400_000;
const [SHEET, ANNEX, RATES] = ['legal/terms/sheet', 'legal/terms/annex', 'legal/terms/rates'];

const keptIn = (folder: string) => ({ type: 'file', body: `<upload_dir scope_info="1">${folder}</upload_dir>` });
const tableRates = '<backend_model>Magento\\OfflineShipping\\Model\\Config\\Backend\\Tablerate</backend_model>';

function open() {
  return openTestShop({
    system: section(
      'legal',
      group('terms', [
        field('sheet', keptIn('terms')),
        field('annex', keptIn('annex')),
        field('locked', keptIn('terms')),
        field('rates', { type: 'import', body: tableRates }),
        field('export', { type: 'export' }),
      ]),
    ),
    config: defaults({ [SHEET]: 'usual.txt' }),
    files: {
      'shop/pub/media/terms/default/theirs.txt': 'theirs',
      'shop/pub/media/terms/default/Vilkår 1.txt': 'spaced',
      'shop/pub/media/outside.txt': 'outside',
    },
    env: { CONFIG__DEFAULT__LEGAL__TERMS__LOCKED: 'default/locked.txt' },
  });
}

async function linked(t: TestShop) {
  const root = join(t.folder, 'shop');
  const link = {
    root,
    version: 2,
    media: join(root, 'pub/media'),
    command: null,
    cleansPages: true,
    takesFourBytes: true,
  };
  await t.shop.db.transaction((tx) => tx.state.updateMany({ data: { link: JSON.stringify(link) } }));
  await t.shop.refresh();
  return t;
}

const upload = ({ shop, at }: TestShop, field: string, name: string) =>
  storeUpload(shop, admin, { field, scope: at(), name, body: [Buffer.from('ours')] });

const textOf = async ({ shop, at }: TestShop, name: string) =>
  Buffer.from((await readUpload(shop, admin, { field: SHEET, scope: at(), name })).bytes).toString();

test("a linked shop's files show in their field, and an upload never takes one's name", async () => {
  const t = await linked(await open());
  expect([await textOf(t, 'default/theirs.txt'), await textOf(t, 'default/Vilkår 1.txt')]).toEqual([
    'theirs',
    'spaced',
  ]);
  await expect(textOf(t, '../outside.txt')).rejects.toMatchObject({ code: 'not-found' });
  expect(await upload(t, SHEET, 'theirs.txt')).toBe('default/theirs_1.txt');
  expect(await textOf(t, 'default/theirs_1.txt')).toBe('ours');
});

test('a name without a file is saved with a warning', async () => {
  const t = await open();
  const warnings = async (value: string) => (await t.set(SHEET, value)).warnings.map(({ message }) => message);
  expect(await warnings('default/theirs.txt')).toEqual([expect.stringMatching(/no file terms\/default\/theirs\.txt/)]);
  for (const value of [await upload(t, SHEET, 'a.txt'), 'usual.txt', '']) expect(await warnings(value)).toEqual([]);
  await linked(t);
  expect(await warnings('default/theirs.txt')).toEqual([]);
  expect(await warnings('default/none.txt')).toEqual([expect.stringMatching(/media folder/)]);
});

test('table rates are kept with a warning, and on a linked shop are left to Magento', async () => {
  const t = await open();
  const value = await upload(t, RATES, 'rates.csv');
  expect((await t.set(RATES, value)).warnings).toMatchObject([{ message: expect.stringMatching(/never from a file/) }]);

  await linked(t);
  const where = /in Magento, under Stores > Configuration > .*legal/i;
  await expect(upload(t, RATES, 'more.csv')).rejects.toThrow(where);
  await expect(t.set(RATES, value, 'north')).rejects.toThrow(where);
  const page = await openSection(t.shop, admin, { section: 'legal', scope: t.at(), isOpen: () => true });
  if (!('view' in page)) throw new Error('Expected a form.');
  expect(page.view.layout.fields.slice(-2)).toMatchObject([
    { inMagento: expect.stringMatching(where) },
    { inMagento: expect.stringMatching(where), control: { type: 'note' } },
  ]);
  expect(new Map(page.view.values.saved).get(RATES)?.readOnly).toBe(true);
  await t.unset(RATES);
});

test("the email header's template names the design form as the place that checks it", async () => {
  const files = { 'modules/Magento_Theme/etc/module.xml': '<config><module name="Magento_Theme"/></config>' };
  const { snapshot } = (await linked(await openTestShop({ files }))).shop;
  expect(snapshot.schema.fieldsAt('design/email/header_template').map((each) => leftToMagento(snapshot, each))).toEqual(
    [{ message: expect.stringMatching(/include itself.*under Content > Design > Configuration\.$/), isClosed: false }],
  );
});

test("a file that nothing has named for a week is removed, and the shop's never are", async () => {
  const t = await linked(await open());
  const { db } = t.shop;
  for (const name of ['replaced.txt', 'current.txt']) await t.set(SHEET, await upload(t, SHEET, name));
  for (const name of ['forgotten.txt', 'late.txt']) await upload(t, SHEET, name);
  await upload(t, ANNEX, 'current.txt');
  for (const name of ['terms/usual.txt', 'terms/default/locked.txt', 'terms/default/theirs.txt', 'unloaded/a.txt'])
    await db.files.put(name, Buffer.from('x'));
  const before = await db.files.list();

  fakeClock('Date');
  async function removedAfter(days: number) {
    vi.advanceTimersByTime(days * DAY);
    expect(await runJob(db, sweepUploads(t.shop))).toEqual({ state: 'done' });
    const left = await db.files.list();
    return before.filter((name) => !left.includes(name));
  }
  expect([await removedAfter(0), await removedAfter(6)]).toEqual([[], []]);
  await t.set(SHEET, 'default/late.txt', 'north');
  await upload(t, SHEET, 'fresh.txt');
  expect(await removedAfter(1)).toEqual(['annex/default/current.txt', 'terms/default/forgotten.txt']);
  expect(await db.files.has('terms/default/fresh.txt')).toBe(true);
  expect(existsSync(join(t.folder, 'shop/pub/media/terms/default/theirs.txt'))).toBe(true);
});

test('the sweep starts only once there is an upload', async () => {
  const t = await open();
  expect(await sweepUploads(t.shop).isWanted?.(undefined)).toBe(false);
  await upload(t, SHEET, 'a.txt');
  expect(await sweepUploads(t.shop).isWanted?.(undefined)).toBe(true);
});
