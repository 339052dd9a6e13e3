import { expect, type Page, test } from '@playwright/test';
import { createRole, Resource } from '../lib/access/index.ts';
import { KeyRing } from '../lib/secrets/index.ts';
import { admin } from '../test/shop.ts';
import { ENCRYPTED, field, group, section } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const system = section('pay', group('card', field('secret', { type: 'obscure', body: ENCRYPTED })));
const SECRET = 'pay/card/secret';

async function takeStep(page: Page, step: string, confirm: string) {
  await page.getByRole('button', { name: `${step}…` }).click();
  await page.getByRole('dialog').getByRole('button', { name: confirm, exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

test.describe('with the ring in the data folder', () => {
  const app = useApp({ system });

  test('an admin rotates the key and stays signed in, while other sessions end', async ({ page, browser }) => {
    const errors = watchErrors(page);
    await app.set(SECRET, 'plum', 'oslo');
    const colleague = await browser.newPage();
    await app.signIn(colleague, { email: 'colleague@example.com' });
    await app.open(page, '/keys');
    const firstKey = page.getByRole('row', { name: /^Key 0/ }).first();

    await page.getByRole('button', { name: 'Add a key…' }).click();
    await page.getByLabel('Your own key').fill('too short');
    await page.getByRole('button', { name: 'Add key', exact: true }).click();
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('A key is 32');
    await page.getByRole('button', { name: 'Cancel' }).click();

    await takeStep(page, 'Add a key', 'Add key');
    await expect(firstKey).toContainText('still needed');
    await expect(page.getByRole('button', { name: 'Invalidate old keys…' })).toBeDisabled();
    await colleague.goto(`${app.url}/keys`);
    await expect(colleague).toHaveURL(/\/login/);

    await page.getByRole('button', { name: 'Start the log' }).click();
    await expect(page.getByText('Nothing has used an old key')).toBeVisible();
    await app.get(SECRET, 'oslo');
    await app.open(page, '/keys');
    await expect(page.getByRole('table', { name: 'Reads under old keys' })).toContainText('pay/card/secret at Oslo');
    await expectAccessibleEverywhere(page);

    await takeStep(page, 'Re-encrypt', 'Re-encrypt');
    await expect(firstKey).toContainText('unused');
    await takeStep(page, 'Invalidate old keys', 'Invalidate');
    await expect(firstKey).toContainText('Invalidated');
    expect(await app.get(SECRET, 'oslo')).toBe('plum');
    await app.open(page, '/access/log?only=changes');
    await expect(page.getByRole('table')).toContainText(
      /Invalidated the.*key 0.*Re-encrypted.*old keys on.*Added the/s,
    );
    expect(errors).toEqual([]);
  });

  test('a read-only role sees the keys and no button', async ({ page }) => {
    await createRole(app.shop, admin, { name: 'Auditor', grants: { [Resource.keys]: 'read' }, scopes: null });
    await app.signIn(page, { email: 'auditor@example.com', role: 'Auditor' });
    await app.open(page, '/keys');
    await expect(page.getByRole('table', { name: 'What each key protects' })).toBeVisible();
    await expect(page.getByRole('main').getByRole('button')).toHaveCount(0);
  });
});

test.describe('with the ring and a secret in variables', () => {
  const [old, newest] = ['a'.repeat(32), 'b'.repeat(32)];
  const variable = 'CONFIG__DEFAULT__PAY__CARD__SECRET';
  const app = useApp({
    system,
    env: { STORESCOPE_CRYPT_KEYS: `${old} ${newest}`, [variable]: new KeyRing(old).encrypt('plum') },
  });

  test('the page says what to set, and holds no key', async ({ page }) => {
    await app.open(page, '/keys');
    await expect(page.getByRole('button', { name: 'Add a key…' })).toBeDisabled();
    const offered = await page.getByRole('listitem').filter({ hasText: variable }).locator('code').innerText();
    expect(new KeyRing(`invalid ${newest}`).decrypt(offered)).toBe('plum');
    expect(await page.content()).not.toMatch(new RegExp(`${old}|${newest}`));
  });
});
