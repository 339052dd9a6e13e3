import { expect, type Page, test } from '@playwright/test';
import { createRole, Resource } from '../lib/access/index.ts';
import { changeStores, save } from '../lib/config/index.ts';
import { applyEdit, type StoreEdit } from '../lib/stores/index.ts';
import { admin } from '../test/shop.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessible } from './axe.ts';

const app = useApp();
const [NAME, PHONE, LOCALE] = [
  'general/store_information/name',
  'general/store_information/phone',
  'general/locale/code',
];

const edit = (what: StoreEdit) => changeStores(app.shop, admin, (tree) => applyEdit(tree, what));
const undoButton = (page: Page, revision: number) => page.getByRole('button', { name: `Undo revision ${revision}` });

async function confirm(page: Page, name: RegExp) {
  await page.getByRole('dialog').getByRole('button', { name }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

async function signInAs(page: Page, name: string, grants: Record<string, 'write'>, limit?: string) {
  await createRole(app.shop, admin, { name, grants, scopes: limit ? [app.at(limit)] : null });
  await app.signIn(page, { email: `${name}@example.com`, role: name });
}

test('the Stores right is warned of what a deletion takes, finds it in History, and undoes no more', async ({
  page,
}) => {
  const errors = watchErrors(page);
  const dialog = page.getByRole('dialog');
  await app.set(PHONE, '555 0100', 'oslo');
  await createRole(app.shop, admin, { name: 'Oslo desk', grants: {}, scopes: [app.at('oslo')] });
  await signInAs(page, 'keeper', { [Resource.stores]: 'write' });

  await app.open(page, '/stores');
  await page.getByRole('button', { name: 'Actions for the store view Oslo' }).click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(dialog).toContainText(/“Oslo desk” will apply nowhere.*1 value that your role cannot read/s);
  await expectAccessible(page);
  await confirm(page, /^Delete$/);
  const { revision } = await edit({ kind: 'update', level: 'group', code: 'north_shop', update: { name: 'Fjords' } });

  await app.open(page, '/history?store=oslo');
  await expect(page.getByRole('main')).toContainText('These are the changes at Oslo (deleted)');
  await expect(undoButton(page, revision - 1)).toBeVisible();
  await app.open(page, '/history?website=north');
  await expect(page.getByRole('button', { name: 'Restore' })).toHaveCount(0);
  await undoButton(page, revision - 1).click();
  await expect(dialog).toContainText(/1 saved value that your role cannot read.*Add the store view Oslo/s);
  await expect(page.locator('body')).not.toContainText('555 0100');
  await confirm(page, /^Undo/);
  expect(await app.get(PHONE, 'oslo')).toBe('555 0100');
  expect(app.shop.snapshot.stores.groups.map(({ name }) => name)).toContain('Fjords');

  await edit({ kind: 'update', level: 'group', code: 'north_shop', update: { name: 'Isles' } });
  await undoButton(page, revision).click();
  await expect(dialog.getByRole('listitem')).toHaveText([/Isles.*rename it to “North Shop”.*Changed since/s]);
  expect(errors).toEqual([]);
});

test('a role for one website is offered what it can undo, and restores the website with its views', async ({
  page,
}) => {
  const dialog = page.getByRole('dialog');
  const set = ['north', 'south'].map((code) => ({ path: NAME, scope: app.at(code), value: code }));
  const { revision } = await save(app.shop, admin, { set });
  await app.set(NAME, 'Rainy', 'bergen');
  await signInAs(page, 'northern', { '*': 'write' }, 'north');

  await app.open(page, '/history?website=north&path=information+store+name');
  const shared = page.locator(`[data-revision="${revision}"]`);
  await expect(undoButton(page, revision + 1)).toBeVisible();
  await expect(shared.getByRole('button', { name: 'Undo' })).toHaveAccessibleName(/^Undo only Store name/);

  await shared.getByRole('button', { name: 'Restore to here' }).click();
  await dialog.getByLabel('Include its store views').uncheck();
  await expect(dialog).toContainText('Left out: 1 later change below this scope');
  await expect(dialog).not.toContainText('as it was');
  await dialog.getByLabel('Include its store views').check();
  await confirm(page, /^Restore \(1 change/);
  expect(await app.get(NAME, 'bergen')).toBe('north');
});

test('an override is found by its label, and cleaned up by a filter and a choice', async ({ page }) => {
  const dialog = page.getByRole('dialog');
  for (const code of ['south', 'porto']) await app.set(LOCALE, 'es_MX', code);
  for (const code of ['north', 'oslo', 'bergen']) await app.set(PHONE, '555 0111', code);
  await app.open(page, '/changed?list=redundant&q=phone');

  await page.getByRole('button', { name: 'Clean up' }).click();
  await expect(dialog.getByRole('rowheader')).toHaveText([/^Phone/, /^Phone/]);
  await dialog.getByLabel('All settings').uncheck();
  await dialog
    .getByRole('row', { name: /Bergen/ })
    .getByRole('checkbox')
    .check();
  await confirm(page, /^Remove 1 saved value/);
  const rows = Object.keys(await app.rows());
  expect(rows).toEqual(expect.arrayContaining([`oslo ${PHONE}`, `porto ${LOCALE}`]));
  expect(rows).not.toContain(`bergen ${PHONE}`);

  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('Spanish');
  await expect(page.getByRole('option')).toHaveText([/Spanish.*South/s, /Spanish.*Porto/s]);
});
