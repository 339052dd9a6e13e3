import { expect, test } from '@playwright/test';
import { LIST_FIELDS, listTables } from '../test/list-tables.ts';
import { magentoDump } from '../test/magento-dump.ts';
import { useApp } from './app.ts';

const app = useApp({ system: LIST_FIELDS, stores: false });
const at = (id: string) => `desk/lists/${id}`;

test("a dump brings the shop's lists to the form, and a later one tells what was deleted", async ({ page }) => {
  async function upload(tables: string) {
    await app.open(page, '/transfer');
    const buffer = Buffer.from(magentoDump([['default', 0, at('group'), '5']]) + tables);
    await page.getByLabel('Files').setInputFiles({ name: 'shop.sql', mimeType: 'text/plain', buffer });
    await expect(page.getByRole('region', { name: 'Preview' })).toContainText(/The shop’s lists.*customer groups/);
    await page.getByRole('button', { name: /^Import \d+ change/ }).click();
    await expect(page.getByText(/^Imported \d+ change/)).toBeVisible();
    await app.open(page, '/config/desk');
  }
  const row = (id: string) => page.locator(`[data-path="${at(id)}"]`);
  await app.set(at('country_id'), 'US');
  await app.set(at('region_id'), 'US-CA');

  await upload(listTables({ cms_block: null }));
  await expect(row('group').locator('option:checked')).toHaveText('Trade');
  await expect(row('block')).toContainText('the dump has no table cms_block');
  await expect(row('region_id').getByRole('option')).toHaveText(['California', 'Tejas']);
  await expect(row('region_id').getByRole('combobox')).toHaveValue('12');
  await row('region_id').getByRole('combobox').selectOption('Tejas');
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect.poll(() => app.get(at('region_id'))).toBe('57');

  await upload(listTables({ customer_group: ['customer_group_id customer_group_code', [1, 'Regulars']] }));
  await expect(row('group').locator('option:checked')).toHaveText('5 (deleted, or not in this shop)');
});
