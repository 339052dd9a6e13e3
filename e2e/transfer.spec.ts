import { readFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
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
    group('help', [field('title'), field('pass', { type: 'obscure' }), field('logo', { type: 'image' })]),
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
  await page.getByLabel('Files').setInputFiles([file('shop.sql.gz', gzipSync(dump)), file('more.yaml', more)]);
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText(
    /store view Oslo.*To be added.*Fjord.*To be changed.*Before.*After.*Skipped.*PATH is not set.*id 44/s,
  );
  await expect(preview).not.toContainText('hunter2');
  await expectAccessibleEverywhere(page);
  expect(await app.get(title)).toBe('Before');

  await page.getByRole('button', { name: /^Import \d+ changes/ }).click();
  await expect(page.getByRole('link', { name: 'See revision 2' })).toBeVisible();
  expect([await app.get(title), await app.get(title, 'oslo')]).toEqual(['After', 'Fjord']);

  await page.getByLabel('Format').selectOption('yaml');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Download' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(
    `${title}:\n  default:\n    0: "After"\n  stores:\n    oslo: "Fjord"\n`,
  );
  expect(errors).toEqual([]);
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
