import { expect, type Page, test } from '@playwright/test';
import { save } from '../lib/config/index.ts';
import { actorWith } from '../test/shop.ts';
import { field, group, section, YES_NO } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const app = useApp({
  system: section(
    'desk',
    group('help', [field('phone'), field('open', { type: 'select', body: YES_NO }), field('key', { type: 'obscure' })]),
  ),
});
const [phone, open, key] = ['desk/help/phone', 'desk/help/open', 'desk/help/key'];
const entry = (page: Page, revision: number) => page.locator(`[data-revision="${revision}"]`);

function saveBoth(code: string, note: string) {
  const scope = app.at(code);
  return save(app.shop, actorWith({ '*': 'write' }), {
    set: [
      { path: phone, scope, value: `<b>${code}</b>` },
      { path: open, scope, value: '1' },
    ],
    note,
  });
}

test('lists who changed what as it happens, and filters by field, scope, person and date', async ({ page }) => {
  const errors = watchErrors(page);
  const { revision } = await saveBoth('north', 'New rota');
  await app.open(page, '/history');
  await page.getByLabel('Person').fill('half typed');
  await app.cli('config:set', phone, '100');
  await expect(entry(page, revision)).toContainText(
    /limited@example\.com.*New rota.*Phone.*not set \(inherited\).*<b>north<\/b>.*Open.*Yes/s,
  );
  await expect(entry(page, revision + 1)).toContainText('CLI');
  await expect(page.getByLabel('Person')).toHaveValue('half typed');
  await page.getByLabel('Person').clear();
  await expectAccessibleEverywhere(page);

  const entries = page.locator('[data-revision]');
  await page.getByLabel('Setting').fill('help/open');
  await page.keyboard.press('Enter');
  await expect(entries).toHaveText([/^(?!.*Phone).*Open/s]);
  await expect(page.getByLabel('Scope')).toHaveText('Everywhere');
  await page.getByLabel('Scope').click();
  await page.getByRole('option', { name: 'Default Config' }).click();
  await expect(page.getByText('No change matches')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Show this setting everywhere' })).toBeVisible();
  await page.getByLabel('Scope').click();
  await page.getByRole('option', { name: 'Everywhere' }).click();
  await expect(entries).toHaveCount(1);
  await app.open(page, '/history?website=north&actor=LIMITED');
  await expect(entries).toHaveCount(1);
  await page.getByLabel('To', { exact: true }).fill('2001-01-01');
  await page.getByRole('button', { name: 'Filter' }).click();
  await expect(page.getByText('No change matches')).toBeVisible();
  expect(errors).toEqual([]);
});

test('undoes one field, then the change set, after a preview and by keyboard', async ({ page }) => {
  const { revision } = await saveBoth('porto', 'Summer');
  await app.open(page, '/history');
  const dialog = page.getByRole('dialog');

  await entry(page, revision).getByRole('button', { name: 'Undo only Open' }).press('Enter');
  await expect(dialog.getByRole('listitem')).toHaveText([/Open.*Yes.*inherited/s]);
  await expectAccessibleEverywhere(page);
  await dialog.getByLabel('Note').fill('Too early');
  await dialog.getByRole('button', { name: 'Undo' }).press('Enter');
  await expect(entry(page, revision + 1)).toContainText('Too early');
  expect([await app.get(open, 'porto'), await app.get(phone, 'porto')]).toEqual([null, '<b>porto</b>']);

  await entry(page, revision)
    .getByRole('button', { name: `Undo revision ${revision}` })
    .press('Enter');
  await expect(dialog).toContainText('<b>porto</b>');
  await app.set(phone, 'meanwhile', 'porto');
  await dialog.getByRole('button', { name: 'Undo' }).press('Enter');
  await expect(dialog.getByRole('listitem')).toHaveText([/meanwhile.*Changed since/s]);
  await dialog.getByRole('button', { name: 'Undo' }).press('Enter');
  await expect(dialog).toBeHidden();
  expect(await app.rows()).not.toHaveProperty([`porto ${phone}`]);
});

test('restores one scope, a secret included and never shown, to a revision and to a time', async ({ page }) => {
  const { revision } = await app.set(key, 'first-secret', 'oslo');
  await app.set(key, 'second-secret', 'oslo');
  await app.set(phone, 'stays', 'bergen');
  await app.open(page, '/history?store=oslo');
  const dialog = page.getByRole('dialog');

  await entry(page, revision).getByRole('button', { name: 'Restore to here' }).click();
  await expect(dialog.getByRole('listitem')).toHaveText([/Key.*\*{6}/s]);
  expect(await page.content()).not.toMatch(/(first|second)-secret/);
  await dialog.getByRole('button', { name: 'Restore' }).click();
  await expect(dialog).toBeHidden();
  expect(await app.get(key, 'oslo')).toBe('first-secret');

  await page.getByRole('button', { name: 'Restore to a time' }).click();
  await dialog.getByLabel('As it stood at').fill('2001-01-01T00:00');
  await dialog.getByRole('button', { name: 'Restore' }).click();
  await expect(dialog).toBeHidden();
  expect([await app.get(key, 'oslo'), await app.get(phone, 'bergen')]).toEqual([null, 'stays']);
});
