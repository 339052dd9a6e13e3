import { expect, test } from '@playwright/test';
import { createRole } from '../lib/access/index.ts';
import { module2 } from '../test/modules.ts';
import { admin } from '../test/shop.ts';
import { field, group, section } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const app = useApp({
  system: section('desk', group('help', field('password'))),
  files: module2('Acme_Broken', { folder: 'modules/Broken', system: '<tab id="open">' }),
  stores: false,
});

test('lists findings with their place, and filters them', async ({ page }) => {
  const errors = watchErrors(page);
  await app.open(page, '/modules');
  const findings = page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  await expect(findings).toHaveText([
    /error.*Acme_Broken.*etc\/adminhtml\/system.xml:2.*Close the <tab>/,
    /looks like a secret/,
  ]);
  await expectAccessibleEverywhere(page);

  await page.getByLabel('Kind').selectOption('plain-secret');
  await expect(findings).toHaveText([/looks like a secret/]);
  await page.goBack();
  await expect(page.getByLabel('Kind')).toHaveValue('');

  await page.getByRole('link', { name: 'Loaded modules (2)' }).click();
  await expect(page.getByRole('row')).toHaveText([/Order/, /1Acme_Broken/, /2Test_Shop/]);
  await page.getByRole('link', { name: '1 error in Acme_Broken' }).click();
  await expect(findings).toHaveText([/not well-formed/]);
  expect(errors).toEqual([]);
});

test('a role without the right sees neither modules nor widgets', async ({ page }) => {
  await createRole(app.shop, admin, { name: 'Desk', grants: { 'Test_Shop::desk': 'write' }, scopes: null });
  await app.signIn(page, { email: 'desk@example.com', role: 'Desk' });
  for (const path of ['/modules', '/widgets']) {
    await app.open(page, path);
    await expect(page.getByRole('main').getByRole('alert')).toContainText('Your role does not allow');
  }
});
