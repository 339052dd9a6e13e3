// Sections that are reached by a link, and so without the router, which goes on holding the page before.
import { expect, type Page, type Route, test } from '@playwright/test';
import { createUser } from '../lib/access/index.ts';
import { admin } from '../test/shop.ts';
import { defaults, field, group, section, YES_NO } from '../test/xml.ts';
import { hydrated, useApp, watchErrors } from './app.ts';
import { putRows, row, save, saveButton, startEachWithoutRows, status } from './section-page.ts';

const DEFAULT_ONLY = { attributes: 'showInDefault="1"' };
const shelves = Array.from({ length: 28 }, (_, at) => field(`shelf_${at}`));
const app = useApp({
  system: [
    section('desk', group('help', [field('phone'), field('room')])),
    section('stock', group('room', shelves)),
    section('vault', group('door', field('delay', DEFAULT_ONLY), DEFAULT_ONLY), DEFAULT_ONLY),
    section('general', group('single_store_mode', field('enabled', { type: 'select', body: YES_NO }))),
  ],
  config: defaults({ 'desk/help/phone': '100' }),
});
startEachWithoutRows(app);

const link = (page: Page, name: string) => page.getByRole('navigation').getByRole('link', { name, exact: true });
const phoneOf = (page: Page) => row(page, 'desk/help/phone').control('Phone');
const scrolled = (page: Page) => page.evaluate(() => scrollY);

async function expectAt(page: Page, name: string) {
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await expect(page).toHaveTitle(`${name} · storescope`);
  await expect(link(page, name)).toHaveAttribute('aria-current', 'page');
}

async function go(page: Page, name: string) {
  await link(page, name).click();
  await expectAt(page, name);
}

/** Gathers the requests for a whole page and, `withRouter`, for a part of one. */
function watchPages(page: Page, withRouter = false) {
  const urls: string[] = [];
  page.on('request', (request) => {
    if (request.isNavigationRequest() || (withRouter && request.headers().rsc)) urls.push(request.url());
  });
  return urls;
}

test('sections and scopes open without the router, from the top, and Back finds each where it was left', async ({
  page,
}) => {
  const errors = watchErrors(page);
  await app.open(page, '/changed');
  const requests = watchPages(page, true);
  await go(page, 'Stock');
  await expect(page.locator('#__next-route-announcer__')).toHaveText('Stock · storescope');
  await page.getByLabel('Scope').click();
  await page.getByRole('option', { name: 'Oslo' }).click();
  await expect(page.getByText(/For the store view.*Oslo/)).toBeVisible();
  await page.evaluate(() => scrollTo(0, 400));
  await go(page, 'Desk');
  expect(await scrolled(page)).toBe(0);

  await page.goBack();
  await expectAt(page, 'Stock');
  await expect.poll(() => scrolled(page)).toBe(400);
  await page.goBack();
  await expect(page.getByLabel('Scope')).toHaveText('Default Config');
  await page.goBack();
  await expectAt(page, 'Changed settings');
  await page.evaluate(() => history.go(3));
  await expectAt(page, 'Desk');
  await expect(page).toHaveURL(/desk\?store=oslo$/);
  expect([...requests, ...errors]).toEqual([]);
});

test('after a reload, Back shows each address its own page, and keeps an edit within one', async ({ page }) => {
  await app.open(page, '/changed');
  await go(page, 'Stock');
  await go(page, 'Desk');
  await page.evaluate("location.hash = 'desk/help/room'");
  await page.reload();
  await hydrated(page);
  await phoneOf(page).fill('200');
  await page.goBack();
  await expect(page).toHaveURL(/desk$/);
  await save(page);
  expect(await app.get('desk/help/phone')).toBe('200');

  await page.goBack();
  await expectAt(page, 'Stock');
  await page.goBack();
  await expectAt(page, 'Changed settings');
});

test('the page that the router still holds is drawn anew when a link leads back to it', async ({ page }) => {
  await page.route('**/data/version?*', () => {});
  await putRows(app, Object.fromEntries(shelves.map((_, at) => [`stock/room/shelf_${at}`, 'full'])));
  await app.open(page, '/changed');
  await go(page, 'Desk');
  await phoneOf(page).fill('555 0123');
  await save(page);
  await go(page, 'Stock');
  await page.evaluate(() => scrollTo(0, 400));
  await go(page, 'Changed settings');
  await expect(page.getByRole('main')).toContainText('555 0123');
  expect(await scrolled(page)).toBe(0);
});

test('Back after a save shows no page before it has the save, and then where it was left', async ({ page }) => {
  await app.open(page, '/config/stock');
  await page.evaluate(() => scrollTo(0, 400));
  await go(page, 'Desk');
  await phoneOf(page).fill('200');
  await save(page);
  const held: Route[] = [];
  await page.route('**/data/section?*', (route) => void held.push(route));

  await page.goBack();
  await expect(page.getByRole('main').getByRole('textbox')).toHaveCount(0);
  await expect(page.locator('html')).toHaveAttribute('data-navigating');
  await page.goForward();
  await expect.poll(() => held.length).toBe(2);
  for (const route of held.splice(0).reverse()) await route.continue();
  await expectAt(page, 'Desk');
  await expect(phoneOf(page)).toHaveValue('200');

  await page.goBack();
  await expect.poll(() => held.length).toBe(1);
  await held.pop()?.continue();
  await expectAt(page, 'Stock');
  expect(await scrolled(page)).toBe(400);
});

test('Back without a connection says so, and a slow one lets no edit begin', async ({ page }) => {
  await app.open(page, '/history');
  await go(page, 'Stock');
  await go(page, 'Desk');
  await page.reload();
  await hydrated(page);
  await page.route('**/data/section?*', (route) => route.abort(), { times: 1 });
  await page.goBack();
  await expect(page.getByText('This page could not be shown')).toBeVisible();
  await page.goForward();
  await expectAt(page, 'Desk');

  const held: Route[] = [];
  let isSlow = true;
  await page.route(/\/history\?|\/data\/section\?/, (route) => (isSlow ? void held.push(route) : route.continue()));
  await page.evaluate(() => history.go(-2));
  await expect(page.locator('main')).toHaveAttribute('inert');
  await expect.poll(() => held.length).toBe(1);
  await link(page, 'Desk').click();
  await expect.poll(() => held.length).toBe(2);
  isSlow = false;
  await expect(page.locator('main')).toHaveAttribute('inert');
  await held.pop()?.continue();
  await expect(page).toHaveURL(/desk$/);
  await held.pop()?.continue();
  await expect(page.locator('main')).not.toHaveAttribute('inert');
  await expectAt(page, 'Desk');
  await page.goBack();
  await expectAt(page, 'History');
  await expect(page.locator('main')).not.toHaveAttribute('inert');
  await expect(page.locator('html')).not.toHaveAttribute('data-navigating');
});

test('a section to which the server redirects opens too', async ({ page }) => {
  await app.open(page, '/account');
  await page.getByLabel('Scope').click();
  await page.getByRole('option', { name: 'Oslo' }).click();
  await expect(page).toHaveURL(/config\/\w+\?store=oslo$/);
  await expect(page.getByText(/For the store view.*Oslo/)).toBeVisible();
});

test('a filter stays with its section, and the own link ends it', async ({ page }) => {
  await app.open(page, '/config/stock?show=set');
  await go(page, 'Desk');
  await expect(phoneOf(page)).toBeVisible();
  await page.goBack();
  await expect(page.getByText('Nothing in this section is set here')).toBeVisible();
  await link(page, 'Stock').click();
  await expect(row(page, 'stock/room/shelf_0')).toBeVisible();
});

test('Back or a link straight after a section has opened is not undone', async ({ page }) => {
  await app.open(page, '/changed');
  // The router hears of a section a frame after it has opened. Here, no frame comes.
  await page.evaluate(() => Object.assign(window, { requestAnimationFrame: () => 0 }));
  for (const [leave, name] of [
    [() => page.goBack(), 'Changed settings'],
    [() => link(page, 'Changed settings').click(), 'Changed settings'],
    [() => link(page, 'History').click(), 'History'],
  ] as const) {
    await link(page, 'Desk').click();
    await expect(phoneOf(page)).toBeEditable();
    await leave();
    await expectAt(page, name);
  }
});

test('a page that comes just after a later section has opened does not replace it', async ({ page }) => {
  await app.open(page, '/config/stock');
  const held: Route[] = [];
  await page.route('**/history?*', (route) => void held.push(route));
  await link(page, 'History').click();
  await expect.poll(() => held.length).toBe(1);
  const frames = await page.evaluateHandle(() => {
    const waiting: FrameRequestCallback[] = [];
    Object.assign(window, { requestAnimationFrame: (callback: FrameRequestCallback) => waiting.push(callback) });
    return waiting;
  });
  await link(page, 'Desk').click();
  await expect(phoneOf(page)).toBeEditable();
  await held.pop()?.continue();
  await expect(page).toHaveURL(/history$/);
  await frames.evaluate((waiting) => waiting.splice(0).map((callback) => callback(0)));
  await expectAt(page, 'Desk');
  await expect(page).toHaveURL(/desk$/);
});

test('the last click wins, however the answers come', async ({ page }) => {
  await app.open(page, '/config/general');
  const held: Route[] = [];
  await page.route('**/data/section?*section=stock', (route) => void held.push(route));
  for (const name of ['Desk', 'History']) {
    await link(page, 'Stock').click();
    await expect.poll(() => held.length).toBe(1);
    await go(page, name);
    const answered = page.waitForEvent('requestfinished', (request) => request.url().endsWith('section=stock'));
    await held.pop()?.continue();
    await answered;
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await expectAt(page, name);
    await expect(page.locator('html')).not.toHaveAttribute('data-navigating');
  }
});

test('a section that is clicked last opens, though the page clicked before comes first', async ({ page }) => {
  await app.open(page, '/config/desk');
  const held: Route[] = [];
  for (const url of ['**/history?*', '**/data/section?*section=stock'])
    await page.route(url, (route) => void held.push(route));
  await link(page, 'History').click();
  await expect.poll(() => held.length).toBe(1);
  await link(page, 'Stock').click();
  await expect.poll(() => held.length).toBe(2);
  await held[0]?.continue();
  await expectAt(page, 'History');
  await held[1]?.continue();
  await expectAt(page, 'Stock');
});

test('an edit, or the own link, calls off the router, and the section keeps its title', async ({ page }) => {
  await app.open(page, '/changed');
  await go(page, 'Desk');
  const reloads = watchPages(page);
  for (const [name, callOff] of [
    ['History', () => link(page, 'Desk').click()],
    ['Changed settings', () => link(page, 'Desk').click()],
    ['Changed settings', () => phoneOf(page).fill('200')],
  ] as const) {
    const held: Route[] = [];
    await page.route('**/*_rsc=*', (route) => void held.push(route));
    await link(page, name).click();
    await expect(page.locator('html')).toHaveAttribute('data-navigating');
    await callOff();
    await page.unrouteAll();
    await Promise.allSettled(held.map((route) => route.continue()));
    await expect(page.locator('html')).not.toHaveAttribute('data-navigating');
    await page.waitForResponse('**/data/section-values?*');
    await expectAt(page, 'Desk');
  }
  await expect(phoneOf(page)).toHaveValue('200');
  expect(reloads).toEqual([]);
});

test('what is no plain form, and a tab of another build, are left to the router', async ({ page }) => {
  const errors = watchErrors(page);
  await app.open(page, '/config/desk');
  await go(page, 'Vault');
  await page.getByLabel('Scope').click();
  await page.getByRole('option', { name: 'Oslo' }).click();
  await expect(page.getByText(/Nothing to set at/)).toBeVisible();
  await page.goBack();
  await expect(row(page, 'vault/door/delay')).toBeVisible();
  await page.goForward();
  await expect(page.getByText(/Nothing to set at/)).toBeVisible();
  await hydrated(page);

  await page.route('**/data/section?*', (route) =>
    route.continue({ url: route.request().url().replace('build=', 'build=former') }),
  );
  const requests = watchPages(page, true);
  await go(page, 'Desk');
  expect(requests).toHaveLength(1);
  expect(errors).toEqual([]);
});

test('an edit outlasts a new sign-in and a shell that is drawn anew', async ({ page, context }) => {
  const [email, password] = ['keeper@example.com', 'slate roof compass 12'];
  await createUser(app.shop, admin, { email, password, role: null });
  await app.signIn(page, { email });
  await app.open(page, '/changed');
  const reloads = watchPages(page);
  await go(page, 'Desk');
  await phoneOf(page).fill('200');

  await context.clearCookies();
  await page.getByRole('button', { name: 'Continue it' }).click();
  await page.getByRole('dialog').getByLabel('Email').fill(email);
  await page.getByRole('dialog').getByLabel('Password').fill(password);
  await page.keyboard.press('Enter');
  await expect(page.getByText('Your session has ended')).toHaveCount(0);
  await expect(phoneOf(page)).toHaveValue('200');
  await save(page);

  await go(page, 'Stock');
  const shelf = row(page, 'stock/room/shelf_1').getByRole('textbox');
  await shelf.fill('full');
  await page.getByRole('button', { name: 'Propose…' }).click();
  await page.getByRole('dialog').getByLabel('Title').fill('Shelves');
  await page.keyboard.press('Enter');
  await expect(link(page, 'Proposals')).toBeVisible();
  await expect(status(page)).toContainText('Added to proposal');

  await page.getByRole('link', { name: /^proposal \d/ }).click();
  await page.getByRole('button', { name: 'Preview', exact: true }).click();
  await expect(shelf).toHaveValue('full');
  await go(page, 'Desk');
  await expect(page.getByRole('region', { name: 'Preview' })).toBeVisible();
  await page.getByRole('button', { name: 'End preview' }).click();
  await expect(saveButton(page)).toBeVisible();
  await page.goBack();
  await expect(shelf).toHaveValue('');
  await expectAt(page, 'Stock');
  expect(reloads).toEqual([]);
});
