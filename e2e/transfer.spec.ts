import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@playwright/test';
import { magentoDump } from '../test/magento-dump.ts';
import { field, group, section } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const title = 'desk/help/title';
const app = useApp({
  system: section(
    'desk',
    group('help', [
      field('title'),
      field('zip'),
      field('fee'),
      field('note'),
      field('pass', { type: 'obscure' }),
      field('logo', { type: 'image' }),
    ]),
  ),
  stores: false,
});
const file = (name: string, content: string | Buffer) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

test('previews and imports a dump with a second file, then exports', async ({ page }) => {
  const errors = watchErrors(page);
  await app.set(title, 'Before');
  await app.open(page, '/transfer');

  await page.getByLabel('Files').setInputFiles(file('broken.json', '{\n"default": {,}'));
  await expect(page.getByRole('main').getByRole('alert')).toContainText('broken.json, line 2');

  const dump = magentoDump([
    ['default', 0, title, 'After'],
    ['stores', 44, title, 'Gone'],
    ['default', 0, 'desk/help/pass', 'hunter2'],
  ]);
  const more = `${title}: { stores: { 7: Fjord, bergen: '%env(PATH)%' } }`;
  await page.getByLabel('Files').setInputFiles([file('more.yaml', more), file('shop.sql.gz', gzipSync(dump))]);
  await expect(page.getByRole('list', { name: 'Order' }).getByRole('listitem')).toHaveText([
    /^shop.sql.gz/,
    /^more.yaml/,
  ]);
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText(
    /store view Oslo.*To be added.*Fjord.*To be changed.*Before.*After.*Skipped.*PATH is not set.*id 44/s,
  );
  await expect(preview).not.toContainText('hunter2');
  await expectAccessibleEverywhere(page);
  expect(await app.get(title)).toBe('Before');

  await page.getByRole('button', { name: /^Import \d+ changes/ }).click();
  await expect(page.getByRole('link', { name: 'See revision 2' })).toBeVisible();
  await expect(page.getByText('Skipped 2 rows.')).toBeVisible();
  expect([await app.get(title), await app.get(title, 'oslo')]).toEqual(['After', 'Fjord']);

  await page.getByLabel('Format').selectOption('yaml');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(
    `${title}:\n  default:\n    0: "After"\n  stores:\n    oslo: "Fjord"\n`,
  );
  await page.getByLabel('Only these paths').fill('dsek');
  await page.getByRole('button', { name: 'Download' }).click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText('no setting at or under dsek');
  expect(errors).toEqual([]);
});

test('a sheet changes only the rows that are ticked, and says what cannot be seen', async ({ page }) => {
  const [zip, fee, note] = ['desk/help/zip', 'desk/help/fee', 'desk/help/note'];
  const saves = [
    [title, 'Old'],
    [zip, '007'],
    [fee, '7.50'],
    [note, 'Hi'],
    [title, 'New'],
  ] as const;
  for (const [path, value] of saves) await app.set(path, value);
  await app.open(page, '/transfer');
  await page
    .getByLabel('Files')
    .setInputFiles(file('a.csv', `path,value\n${title},Old\n${zip},7\n${fee},7.5\n${note},Hi\u00a0\n`));

  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText(
    /reverses a change that Test made on.*adds a no-break space.*Kept as saved.*007/s,
  );
  await preview.getByRole('checkbox', { name: /title/i }).uncheck();
  await preview.getByRole('checkbox', { name: /fee/i }).check();
  await expectAccessibleEverywhere(page);
  await page.getByRole('button', { name: 'Import 2 changes' }).click();
  await expect(page.getByText('Imported 2 changes.')).toBeVisible();
  expect(await Promise.all([title, zip, fee, note].map((path) => app.get(path)))).toEqual([
    'New',
    '007',
    '7.5',
    'Hi\u00a0',
  ]);
});

test('files are added one by one, ordered, asked about, and chosen again once they are saved again', async ({
  page,
}) => {
  const onDisk = join(app.folder, 'edit.yaml');
  writeFileSync(onDisk, `default: { ${title}: First }`);
  await app.open(page, '/transfer');
  const preview = page.getByRole('region', { name: 'Preview' });
  await page.getByLabel('Files').setInputFiles(onDisk);
  await expect(preview).toContainText('First');
  await page
    .getByLabel('Files')
    .setInputFiles(file('sync.yaml', `live: { default: { ${title}: Live } }\ntest: { default: { ${title}: Test } }`));
  await page.getByLabel('Environment').fill('live');
  await page.keyboard.press('Enter');
  await expect(preview).toContainText('Live');
  await page.getByRole('button', { name: 'Move edit.yaml down' }).click();
  await expect(preview).toContainText('First');

  writeFileSync(onDisk, `default: { ${title}: Second }`);
  utimesSync(onDisk, 1e9, 1e9);
  await page.getByRole('button', { name: 'Import 1 change' }).click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText('edit.yaml was saved again');
  await page.getByLabel('Files').setInputFiles(onDisk);
  await expect(preview).toContainText('Second');
  await expect(page.getByRole('list', { name: 'Order' }).getByRole('listitem')).toHaveText([/^sync/, /^edit/]);

  await app.set(title, 'Second');
  await page.getByRole('button', { name: 'Import 1 change' }).click();
  await expect(page.getByText('Nothing was imported: the shop has these values already.')).toBeVisible();
  await expect(page.getByRole('link', { name: /See revision/ })).toHaveCount(0);
});

test('a connection stays usable after a body that was refused part-way', async ({ context }) => {
  await app.signIn(context);
  const cookie = (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const statusOf = (path: string, body?: Buffer) =>
    new Promise((resolve, reject) => {
      const options = { agent, method: body ? 'POST' : 'GET', headers: { cookie } };
      request(app.url + path, options, (response) => response.resume().on('end', () => resolve(response.statusCode)))
        .on('error', reject)
        .end(body);
    });

  const body = Buffer.alloc(2_000_000, 'x').fill('PK\x03\x04', 0, 4);
  for (const path of [
    `/uploads/desk/help/logo?scope=${app.at()}&name=a.png`,
    `/transfer/import?name=a.xlsx&size=${body.length}`,
  ]) {
    expect([await statusOf(path, body), await statusOf('/data/version')]).toEqual([422, 200]);
  }
  agent.destroy();
});
