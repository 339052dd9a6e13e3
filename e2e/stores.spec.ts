import { expect, type Page, test } from '@playwright/test';
import { changeStores } from '../lib/config/index.ts';
import { settle } from '../lib/stores/index.ts';
import { admin } from '../test/shop.ts';
import { field, group, section, YES_NO } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessible, expectAccessibleEverywhere } from './axe.ts';

const PHONE = 'desk/help/phone';
const app = useApp({
  stores: false,
  system: [
    section('desk', group('help', field('phone'))),
    section('general', group('single_store_mode', field('enabled', { type: 'select', body: YES_NO }))),
  ],
});

test.describe.configure({ mode: 'serial' });

async function choose(page: Page, store: string, item: string) {
  await page.getByRole('button', { name: `Actions for the ${store}`, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function confirm(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

const line = (page: Page, code: string) => page.getByRole('row').filter({ has: page.getByText(code, { exact: true }) });

test('a new shop offers single-store mode and the sample stores', async ({ page }) => {
  await app.open(page, '/stores');
  await page.getByRole('switch', { name: 'Single-store mode' }).check();
  await expect.poll(() => app.get('general/single_store_mode/enabled')).toBe('1');
  await page.getByRole('button', { name: 'Add sample stores' }).click();
  await expect(line(page, 'europe_fr')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Add sample stores' })).toHaveCount(0);
  await expect(page.getByRole('switch', { name: 'Single-store mode' })).toBeChecked();
  await expect(page.getByText('takes effect only with one store view')).toBeVisible();
  await expectAccessibleEverywhere(page);
});

test('a store view is created, renamed, reordered and made the default', async ({ page }) => {
  const errors = watchErrors(page);
  await app.open(page, '/stores');
  await choose(page, 'store group Europe Shop', 'Add store view');
  await page.getByLabel('Name', { exact: true }).fill('Norsk Bokmål');
  await page.getByLabel('Code', { exact: true }).fill('EUROPE_DE');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('already');
  await page.getByLabel('Code', { exact: true }).clear();
  await confirm(page, 'Create');

  await choose(page, 'store view Norsk Bokmål', 'Edit');
  await expect(page.getByLabel('Code', { exact: true })).toHaveValue('norsk_bokmal');
  await page.getByLabel('Name', { exact: true }).fill('Norsk');
  await page.getByLabel('Code', { exact: true }).fill('europe_no');
  await page.getByLabel('The default of its group').check();
  await confirm(page, 'Save');
  await expect(line(page, 'europe_no')).toContainText('Default');

  await choose(page, 'store view Norsk', 'Disable');
  await expect(page.getByText('cannot be disabled')).toBeVisible();
  await choose(page, 'store view Deutsch', 'Disable');
  await expect(line(page, 'europe_de')).toContainText('Disabled');
  await choose(page, 'store view Norsk', 'Move up');
  await expect(page.getByText(/^europe_..$/)).toHaveText(['europe_de', 'europe_fr', 'europe_no', 'europe_en']);
  expect(errors).toEqual([]);
});

test('a move and a deletion show their effects first', async ({ page }) => {
  await app.shop.refresh();
  await app.set(PHONE, '200', 'europe');
  await app.set(PHONE, '300', 'americas');
  await app.open(page, '/stores');
  const dialog = page.getByRole('dialog');

  await choose(page, 'store view Français', 'Move to another');
  await dialog.getByRole('combobox', { name: 'Store group' }).click();
  await page.getByRole('option', { name: 'Americas Shop' }).click();
  await expect(dialog.getByRole('listitem')).toHaveText([/Phone.*Français.*200.*300/s]);
  await expectAccessible(page);
  await confirm(page, 'Move');
  expect(await app.get(PHONE, 'europe_fr')).toBe('300');

  await choose(page, 'website Main Website', 'Delete');
  await expect(dialog.getByRole('alert')).toContainText("the shop's default");
  await expect(dialog.getByRole('button', { name: 'Delete' })).toBeDisabled();
  await confirm(page, 'Cancel');

  await choose(page, 'website Americas', 'Delete');
  await expect(dialog).toContainText('1 store group and 3 store views');
  await expect(dialog.getByRole('listitem')).toHaveText([/Phone.*Americas.*300.*no value/s]);
  await confirm(page, 'Delete');
  await expect(line(page, 'europe_fr')).toHaveCount(0);
  expect(await app.rows()).not.toHaveProperty([`americas ${PHONE}`]);
});

test('of 1,000 store views only those in reach are drawn, and all can be found', async ({ page }) => {
  const many = Array.from({ length: 1000 }, (_, n) => ({
    id: 100 + n,
    code: `view_${n}`,
    name: `View ${n}`,
    websiteId: 1,
    groupId: 1,
    sortOrder: 0,
    isActive: true,
  }));
  await changeStores(app.shop, admin, (tree) => settle({ ...tree, views: [...tree.views, ...many] }));
  await app.open(page, '/stores');
  await expect(line(page, 'view_0')).toBeVisible();
  expect(await page.getByRole('row').count()).toBeLessThan(200);
  await page.keyboard.press('End');
  await expect(line(page, 'view_999')).toBeVisible();

  await page.getByLabel('Filter stores').fill('view_512');
  await expect(page.getByRole('rowheader')).toHaveText([/Main Website/, /Main Website Store/, /View 512/]);
  await expect(page).toHaveURL(/\?q=view_512$/);
});
