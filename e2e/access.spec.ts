import { expect, type Page, test } from '@playwright/test';
import { TOTP } from 'otpauth';
import { createUser, listRoles, SESSION_COOKIE, TokenGate } from '../lib/access/index.ts';
import { admin } from '../test/shop.ts';
import { defaults, field, group, section } from '../test/xml.ts';
import { hydrated, useApp, watchErrors } from './app.ts';
import { expectAccessible } from './axe.ts';

const password = 'green ferry timetable';
const app = useApp({
  system: ['desk', 'post'].map((id) => section(id, group('help', field('phone')))),
  config: defaults({ 'desk/help/phone': '100' }),
  files: { 'modules/Test_Shop/i18n/de_DE.csv': 'Desk,Schalter\n' },
  stores: false,
});
test.describe.configure({ mode: 'serial' });

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click();

async function signIn(page: Page, email: string, typed = password) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(typed);
  await press(page, 'Sign in');
}

test('the printed link makes the first admin, who lands on inherited values, and then works no more', async ({
  page,
}) => {
  const errors = watchErrors(page);
  const link = app.server.output.stdout.match(/http\S+\/setup\S+/)?.[0] ?? '';
  await page.goto(link);
  await page.getByLabel('Email').fill('ada@example.com');
  await page.getByLabel('Password').fill('short');
  await press(page, 'Create admin');
  await expect(page.getByLabel('Password')).toHaveAttribute('aria-invalid', 'true');
  await expect(page.getByLabel('Password')).toBeFocused();
  await expectAccessible(page);
  await page.getByLabel('Password').fill(password);
  await press(page, 'Create admin');

  await expect(page).toHaveURL(/\/config\/desk\?store=europe/);
  await expect(page.getByRole('checkbox', { name: /^Use Website/ })).toBeChecked();
  expect(errors).toEqual([]);
  await page.context().clearCookies();
  await page.goto(link);
  await expect(page.getByText('The first admin exists already')).toBeVisible();
});

test('signing in leads back to the wanted page', async ({ page }) => {
  const wanted = `${app.url}/config/post?website=europe#post/help/phone`;
  await page.goto(wanted);
  await hydrated(page);
  await signIn(page, 'ada@example.com', 'wrong');
  await expect(page.getByRole('alert').filter({ hasText: 'The email or the password is wrong.' })).toBeVisible();
  await signIn(page, 'ada@example.com');
  await expect(page).toHaveURL(wanted);
  const session = (await page.context().cookies()).find(({ name }) => name === SESSION_COOKIE);
  expect(session).toMatchObject({ httpOnly: true, sameSite: 'Lax' });
});

test('the form works before its script has loaded, but not from another site', async () => {
  const post = (headers: Record<string, string>, more = {}) =>
    fetch(`${app.url}/login/submit`, {
      method: 'POST',
      redirect: 'manual',
      headers,
      body: new URLSearchParams({ email: 'ada@example.com', password, next: '//example.com', ...more }),
    });
  const signedIn = await post({ 'x-forwarded-proto': 'https' });
  expect([signedIn.status, signedIn.headers.get('location')]).toEqual([303, '/']);
  expect(signedIn.headers.get('set-cookie')).toMatch(/; Secure/i);
  expect((await post({ origin: 'https://example.com' })).status).toBe(403);
  expect((await post({ accept: 'application/json' }, { code: 'x'.repeat(16_384) })).status).toBe(413);
});

test('an admin makes a role, invites someone into it, and shuts them out again', async ({ page, browser }) => {
  const errors = watchErrors(page);
  await app.open(page, '/access/roles/new');
  await page.getByLabel('Name').fill('Help desk');
  await page.getByLabel('Write: Keys').check();
  await page.getByLabel('Only in some').check();
  await expect(page.getByLabel('Read: Keys')).toBeDisabled();
  await expect(page.getByLabel('Read: Keys')).not.toBeChecked();
  await page.getByRole('combobox', { name: 'Websites and store views' }).click();
  await page.getByRole('option', { name: /^Europe website/ }).click();
  await page.keyboard.press('Escape');
  await page.getByLabel('Find a section').fill('desk');
  await page.getByLabel('Write: Settings').check();
  await expect(page.getByLabel('Read: Desk')).toBeChecked();
  await expectAccessible(page);
  await press(page, 'Save role');
  await expect(page.getByRole('row', { name: 'Help desk Desk Desk Europe' })).toBeVisible();
  await app.shop.refresh();
  expect((await listRoles(app.shop, admin))[0]?.grants).toEqual({ 'Test_Shop::desk': 'write' });

  await page.getByRole('link', { name: 'Help desk' }).click();
  await page.getByLabel('Write: Desk').uncheck();
  await press(page, 'Save role');
  await expect(page).toHaveURL(/roles$/);
  await page.goBack();
  await expect(page.getByLabel('Write: Desk')).not.toBeChecked();

  await page.getByRole('link', { name: 'Users' }).click();
  await press(page, 'Invite user');
  await page.getByLabel('Email').fill('bo@example.com');
  await page.getByRole('combobox', { name: 'Role' }).selectOption('Help desk');
  await press(page, 'Create link');
  const link = await page.getByText('/set-password?').innerText();
  await press(page, 'Done');

  const bo = await browser.newPage();
  await bo.goto(link);
  await bo.getByLabel('Password').fill(password);
  await press(bo, 'Save and sign in');
  await expect(bo.getByRole('heading', { name: 'Overview' })).toBeVisible();

  await press(page, 'Actions for bo@example.com');
  await page.getByRole('menuitem', { name: 'Disable' }).click();
  await press(page, 'Disable');
  await expect(page.getByRole('row', { name: /bo@example.com.*Disabled/ })).toBeVisible();
  await expectAccessible(page);
  await bo.reload();
  await expect(bo).toHaveURL(/\/login/);
  await bo.close();

  await page.getByRole('link', { name: 'Log', exact: true }).click();
  await expect(page.getByRole('row', { name: /admin@example.com Disabled bo@example.com/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /Created the role Help desk/ })).toContainText('write: Desk; limited to');
  expect(errors).toEqual([]);
});

test('a token is made though the session ends or Esc is pressed meanwhile, is shown once, and is revoked', async ({
  page,
}) => {
  await app.open(page, '/access/tokens');
  await press(page, 'Create token');
  await page.getByLabel('Name').fill('Storefront');
  await page.getByRole('combobox', { name: 'Role' }).selectOption('Full access');
  await page.context().clearCookies();
  await press(page, 'Create token');
  await signIn(page, 'ada@example.com');
  await expect(page.getByLabel('Password')).toBeHidden();
  await page.route(
    '**/access/tokens',
    async (route) => {
      await expect(page.getByRole('button', { name: 'Cancel' })).toBeDisabled();
      for (let times = 0; times < 3; times++) await page.keyboard.press('Escape');
      await route.continue();
    },
    { times: 1 },
  );
  await press(page, 'Create token');
  await expect(page.getByText(/^sst_/)).toBeVisible();
  const token = await page.getByText(/^sst_/).innerText();
  await press(page, 'Done');
  expect((await new TokenGate(app.shop).check(token))?.rights.grants).toEqual({ '*': 'read' });
  await press(page, 'Revoke Storefront');
  await press(page, 'Revoke');
  await expect(page.getByRole('row', { name: /Storefront.*Revoked/ })).toBeVisible();
  expect(await page.content()).not.toContain(token);
});

test('a user chooses a language, turns two-step sign-in on, and gets in with a recovery code', async ({ page }) => {
  const email = 'cy@example.com';
  await createUser(app.shop, admin, { email, password, role: null });
  await app.signIn(page, { email });
  await app.open(page, '/account');
  await page.getByRole('combobox', { name: 'Language' }).selectOption('de_DE');
  await expect(page.getByRole('link', { name: 'Schalter' })).toBeAttached();

  await press(page, 'Turn on');
  const secret = (await page.getByRole('dialog').locator('code').innerText()).replaceAll(' ', '');
  await expectAccessible(page);
  await page.getByLabel('Current password').fill(password);
  await page.getByLabel('Code from the app').fill(new TOTP({ secret }).generate());
  await press(page, 'Turn on');
  const [code = ''] = (await page.getByText(/^\w{4}-\w{4}-/).innerText()).split('\n');

  await page.context().clearCookies();
  await page.reload();
  await hydrated(page);
  await signIn(page, email);
  await page.getByLabel('Code').fill(code);
  await press(page, 'Sign in');
  await expect(page.getByText('You have 9 unused recovery codes.')).toBeVisible();
});
