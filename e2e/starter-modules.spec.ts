import { expect, type Page, test } from '@playwright/test';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const app = useApp();
const row = (page: Page, path: string) => page.locator(`[data-path="${path}"]`);

async function openField(page: Page, path: string) {
  await app.open(page, `/config/${path.split('/')[0]}#${path}`);
  await expect(row(page, path)).toBeVisible();
  return row(page, path);
}

test("a module's own React field is labelled, counts as it is typed in, and saves", async ({ page }) => {
  const errors = watchErrors(page);
  const path = 'design/head/default_description';
  const field = await openField(page, path);
  await field.getByRole('textbox', { name: 'Page description' }).fill('Fine teas');
  await expect(field).toContainText('9 of 160 characters');
  await expectAccessibleEverywhere(page);
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect.poll(() => app.get(path)).toBe('Fine teas');
  expect(errors).toEqual([]);
});

test("a plug-in's pattern is checked in the browser, and its backend model on the server", async ({ page }) => {
  const bic = await openField(page, 'payment/banktransfer/bic');
  await bic.getByRole('textbox').fill('abc');
  await bic.getByRole('textbox').blur();
  await expect(bic).toContainText('Enter a BIC');
  await bic.getByRole('textbox').fill('');

  const iban = row(page, 'payment/banktransfer/iban');
  await iban.getByRole('textbox').fill('no93 8601 1117 948');
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect(iban).toContainText('does not add up');
  await iban.getByRole('textbox').fill('no93 8601 1117 947');
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect(iban.getByRole('textbox')).toHaveValue('NO9386011117947');
});

test("a button runs its plug-in's action", async ({ page }) => {
  await app.set('carriers/byweight/active', '1');
  await app.set('carriers/byweight/bands', '[{"country":"US","up_to":"2","price":"5"}]');
  await app.set('general/country/allow', 'PT,US');
  const check = await openField(page, 'carriers/byweight/check');
  await check.getByRole('button', { name: /Find countries/ }).click();
  await expect(page.getByText('No price for Portugal.')).toBeVisible();
});
