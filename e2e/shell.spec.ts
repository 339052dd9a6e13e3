import { expect, type Page, type Route, test } from '@playwright/test';
import { createRole } from '../lib/access/index.ts';
import { DESK_SHOP } from '../test/desk-shop.ts';
import { admin } from '../test/shop.ts';
import { field, group, section } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessible, expectAccessibleEverywhere } from './axe.ts';

const shelves = section(
  'stock',
  group(
    'room',
    Array.from({ length: 40 }, (_, at) => field(`shelf_${at}`)),
  ),
);
const app = useApp({ ...DESK_SHOP, system: [DESK_SHOP.system, shelves].flat() });

const navigation = (page: Page) => page.getByRole('navigation', { name: 'Main' });
const control = (page: Page, path: string) => page.locator(`[data-path="${path}"]`).getByRole('textbox');

async function search(page: Page, text: string) {
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type(text);
}

test('the scope is switched by keyboard, and the navigation follows it', async ({ page }) => {
  const errors = watchErrors(page);
  await app.open(page, '/config/desk');
  await expect(navigation(page).getByRole('link', { name: 'Vault' })).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(page.getByRole('link', { name: 'Skip to content' })).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.type('nor');
  await expect(page.getByRole('group', { name: 'North Shop' }).getByRole('option')).toHaveText([/Oslo/, /Bergen/]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');

  await expect(page).toHaveURL(/config\/desk\?store=oslo$/);
  await expect(page.getByLabel('Scope')).toBeFocused();
  await expect(page.getByLabel('Scope')).toHaveText('North / Oslo');
  await expect(navigation(page).getByRole('link', { name: 'Vault' })).toHaveCount(0);
  await navigation(page).getByText('Administration').click();
  await navigation(page).getByRole('link', { name: 'Stores' }).click();
  await expect(page).toHaveURL(/stores$/);
  await expect(navigation(page).getByRole('link', { name: 'Kiosk' })).toHaveAttribute(
    'href',
    '/config/kiosk?store=oslo',
  );
  expect(errors).toEqual([]);
});

test('unsaved changes outlast a link, the switcher and Back, until the admin agrees to leave', async ({ page }) => {
  await app.open(page, '/config/kiosk');
  await navigation(page).getByRole('link', { name: 'Desk' }).click();
  await control(page, 'desk/help/opens').fill('08:00');
  let [asked, agrees] = [0, false];
  page.on('dialog', async (dialog) => {
    await (agrees ? dialog.accept() : dialog.dismiss());
    asked++;
  });

  await navigation(page).getByRole('link', { name: 'Kiosk' }).click();
  await page.getByLabel('Scope').click();
  await page.getByRole('option', { name: 'Porto' }).click();
  await page.evaluate(() => history.back());
  await expect.poll(() => asked).toBe(3);
  await expect(page).toHaveURL(/config\/desk$/);

  await search(page, 'longest\n');
  await expect(control(page, 'desk/queue/length')).toBeFocused();
  await expect(control(page, 'desk/help/opens')).toHaveValue('08:00');
  agrees = true;
  await navigation(page).getByRole('link', { name: 'Kiosk' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Kiosk');
  expect(asked).toBe(4);
});

test('an edit outlasts a page that was already on its way, and a click on its own link', async ({ page, context }) => {
  const greeting = control(page, 'kiosk/screen/greeting');
  await app.open(page, '/config/kiosk');
  const held: Route[] = [];
  await page.route('**/data/section?*', (route) => void held.push(route));
  await navigation(page).getByRole('link', { name: 'Desk' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-navigating');
  await greeting.fill('Hello');
  await Promise.all(held.map((route) => route.continue()));
  await page.unrouteAll();
  await expect(page.getByText('still on the same page')).toBeVisible();
  await expect(page.locator('html')).not.toHaveAttribute('data-navigating');
  await expect(greeting).toHaveValue('Hello');

  await context.clearCookies();
  await navigation(page).getByRole('link', { name: 'Kiosk' }).click();
  await expect(page.getByText('Your session has ended')).toBeVisible();
  await expect(greeting).toHaveValue('Hello');
});

test('forced colours still mark the current section and an edited field', async ({ page }) => {
  await page.emulateMedia({ forcedColors: 'active' });
  await app.open(page, '/config/kiosk');
  await expect(navigation(page).getByRole('link', { name: 'Kiosk' })).toHaveCSS('outline-style', 'solid');
  await control(page, 'kiosk/screen/greeting').fill('Hello');
  const [mark, ground] = await page
    .locator('[data-path]')
    .evaluate((row) =>
      [getComputedStyle(row, '::before'), getComputedStyle(document.body)].map((style) => style.backgroundColor),
    );
  expect(mark).not.toBe(ground);
});

test('a search forgives a typo, copies, and lands on the field in a scope that shows it', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await app.set('desk/help/phone', '555 0199', 'porto');
  await app.open(page, '/config/kiosk?store=oslo');

  await search(page, 'fotoer');
  await expect(page.getByRole('option', { selected: true })).toContainText('Phone');
  await expectAccessibleEverywhere(page);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect.poll(clipboard).toBe('desk/help/phone');
  await page.getByRole('button', { name: 'Copy command' }).click();
  await expect.poll(clipboard).toBe('storescope config:set --scope=stores --scope-code=oslo desk/help/phone 100');
  await page.keyboard.press('Escape');

  await search(page, 'licnece\n');
  await expect(page).toHaveURL(/config\/desk#desk\/help\/licence$/);
  await expect(control(page, 'desk/help/licence')).toBeFocused();
  await search(page, '0199\n');
  await expect(page).toHaveURL(/store=porto#desk\/help\/phone$/);

  await search(page, 'suport giraffe');
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('Nothing has all of these words');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/#desk\/help\/email$/);
});

test('a search shows more results on the way down', async ({ page }) => {
  const options = page.getByRole('option');
  await app.open(page, '/config/kiosk');
  await search(page, 'shelf');
  await expect(options).toHaveCount(9);
  await page.keyboard.press('ArrowUp');
  for (let step = 0; step < 15; step++) await page.keyboard.press('ArrowDown');
  await expect(options.nth(15)).toHaveAttribute('aria-selected', 'true');
  await expect(options.nth(15)).toBeInViewport();
  await expect(async () => {
    await options.last().scrollIntoViewIfNeeded();
    expect(await options.count()).toBe(40);
  }).toPass();

  for (let step = 0; step < 16; step++) await page.keyboard.press('ArrowUp');
  await expect(options.last()).toHaveAttribute('aria-selected', 'true');

  await page.keyboard.press('Backspace');
  await expect(options).toHaveCount(9);
  await expect(options.first()).toBeInViewport();
});

test('a role sees only its sections, pages and scopes', async ({ page }) => {
  await createRole(app.shop, admin, {
    name: 'Desk',
    grants: { 'Test_Shop::desk': 'write' },
    scopes: [app.at('south')],
  });
  await app.signIn(page, { email: 'desk@example.com', role: 'Desk' });
  await app.open(page, '/changed');
  await expect(navigation(page).getByRole('link')).toHaveText([
    'Overview',
    'Compare',
    'Changed settings',
    'History',
    'Desk',
    'Account',
  ]);
  await page.getByLabel('Scope').click();
  await expect(page.getByRole('option')).toHaveText([/South/, /Porto/]);
  await page.keyboard.press('Escape');
  await search(page, 'greeting');
  await expect(page.getByRole('dialog')).toContainText('Nothing matches');
});

test('on a phone the navigation is a drawer, and a chosen theme outlasts a reload', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await app.open(page, '/config/desk');
  await page.getByRole('button', { name: 'Colour theme' }).click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await app.open(page, '/config/nowhere');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Page not found');

  await page.getByRole('button', { name: 'Open the menu' }).click();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Kiosk' }).click();
  await expect(page).toHaveTitle('Kiosk · storescope');
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('on a slow line, controls wait for their script, and an early shortcut is kept', async ({ page }) => {
  await app.signIn(page);
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch();
    if ((await response.text()).includes('Skip to content')) await page.waitForURL(/#go/, { waitUntil: 'commit' });
    await route.fulfill({ response });
  });
  await page.goto(`${app.url}/history`, { waitUntil: 'commit' });
  await expect(page.getByLabel('Scope')).toBeDisabled();
  await expect(page.getByLabel('Person')).toBeDisabled();
  await page.waitForFunction(() => Reflect.get(window, 'next')?.router);
  await page.keyboard.press('ControlOrMeta+k');
  await page.evaluate("location.hash = 'go'");
  await expect(page.getByRole('combobox', { name: 'Search settings' })).toBeFocused();
  // Scripts that load on first use may still be on their way.
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});

test('the page stays where it is when the focus goes to one of its bars', async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 300 });
  await app.open(page, '/config/desk#desk/help/tone');
  await expect(page.getByLabel('Tone')).toBeFocused();
  const top = await page.evaluate('scrollY');
  expect(top).toBeGreaterThan(0);
  for (const inBar of [page.getByLabel('Scope'), page.getByRole('button', { name: 'Save Config' })]) {
    await inBar.focus();
    expect(await page.evaluate('scrollY')).toBe(top);
  }
});

test('a wrong address and a fault each get a page with a way on', async ({ page }) => {
  for (const path of ['/config/nothing', '/nothing']) {
    await app.signIn(page);
    expect((await page.goto(app.url + path))?.status()).toBe(404);
    await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible();
  }

  const client = await app.shop.db.client();
  await client.$executeRaw`UPDATE revision SET store_changes = 'damaged'`;
  await page.goto(`${app.url}/history`);
  await expect(page.getByRole('main').getByRole('alert')).toContainText('This page could not be shown');
  await client.$executeRaw`UPDATE revision SET store_changes = NULL`;
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('History');
});
