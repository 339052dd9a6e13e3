import { expect, test } from '@playwright/test';
import { module2 } from '../test/modules.ts';
import { writeFiles } from '../test/scratch.ts';
import { field, group, section } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const app = useApp({
  system: section('desk', group('help', field('password'))),
  files: module2('Acme_Broken', { folder: 'modules/Broken', system: '<tab id="open">' }),
  stores: false,
});

test('leads with what can be acted on, lists findings with their place, and filters them', async ({ page }) => {
  const errors = watchErrors(page);
  await app.open(page, '/modules');
  const findings = page.getByRole('list', { name: 'Findings' }).getByRole('listitem');
  await expect(findings).toHaveText([/not well-formed/]);
  await expectAccessibleEverywhere(page);
  await page.getByRole('link', { name: /Likely secrets that are kept in clear/ }).click();
  await expect(findings).toHaveText([/looks like a secret/]);

  await page.getByRole('link', { name: 'All findings' }).click();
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

test('a section that is missing points to the broken module, and a mended file asks for a restart', async ({
  page,
}) => {
  await app.open(page, '/config/open');
  await expect(page.getByRole('main')).toContainText('an error in Acme_Broken');
  await page.getByRole('link', { name: 'See the errors in Modules' }).click();
  await expect(page.getByRole('main')).toContainText(/reads the files when it starts.*not well-formed/s);

  writeFiles(app.folder, module2('Acme_Broken', { folder: 'modules/Broken', system: '' }));
  await page.reload();
  await expect(page.getByText('The files have changed since')).toBeVisible();
});
