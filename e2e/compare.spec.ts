import { expect, type Page, type Route, test } from '@playwright/test';
import { changeStores } from '../lib/config/index.ts';
import { StoreTree } from '../lib/stores/index.ts';
import { DESK_SHOP } from '../test/desk-shop.ts';
import { admin } from '../test/shop.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessible, expectAccessibleEverywhere } from './axe.ts';

const PHONE = 'desk/help/phone';

const app = useApp(DESK_SHOP);

const focusedCell = (page: Page) => page.locator('[role=gridcell]:focus');
const startCell = (page: Page) => page.locator('[role=gridcell][tabindex="0"]');

test('a value is compared, edited and handed back by keyboard alone', async ({ page }) => {
  const errors = watchErrors(page);
  await app.set(PHONE, '200', 'north');
  await app.open(page, '/compare?section=desk&website=north');
  await expect(page.getByRole('row', { name: /Tone/ }).getByRole('gridcell').first()).toContainText('Warm');
  await expectAccessibleEverywhere(page);
  await page.getByLabel('Differences only').press('Space');
  await expect(page.getByRole('rowheader')).toHaveText([/Phone/]);

  await startCell(page).focus();
  await expect(focusedCell(page)).toHaveText('200, set here');
  await page.keyboard.press('ArrowRight');
  await expect(focusedCell(page)).toHaveText('200, inherited');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('textbox', { name: 'Phone' })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.type('250\n');
  await expect(focusedCell(page)).toHaveText('250, set here');
  expect(await app.get(PHONE, 'oslo')).toBe('250');

  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Remove override' }).press('Enter');
  await expect(focusedCell(page)).toHaveText('200, inherited');
  expect(errors).toEqual([]);
});

test('two redraws at once, after a filter has changed the address, do not reload the page', async ({ page }) => {
  await app.set(PHONE, '300', 'south');
  await app.open(page, '/compare?section=desk&website=south');
  let loads = 0;
  page.on('request', (request) => request.isNavigationRequest() && loads++);
  await page.getByLabel('Differences only').check();
  await startCell(page).click();
  await page.getByRole('textbox', { name: 'Phone' }).fill('350');

  // One redraw follows the save, and one the poll that sees its revision.
  const held: Route[] = [];
  await page.route('**/compare?*_rsc=*', (route) => (held.length < 2 ? held.push(route) : route.continue()));
  await page.keyboard.press('Enter');
  await expect.poll(() => held.length).toBe(2);
  await Promise.all(held.map((route) => route.continue()));
  await expect(startCell(page)).toHaveText('350, set here');
  await expect(page).toHaveURL(/differences=1/);
  expect(loads).toBe(0);
  await app.unset(PHONE, 'south');
});

test('a refused edit and another’s save keep what was typed, and a clash shows the other value', async ({ page }) => {
  await app.open(page, '/compare?q=support+emial&store=porto');
  await startCell(page).click();
  const editor = page.getByRole('dialog');
  const input = editor.getByRole('textbox', { name: 'Support Email' });
  await input.fill('nonsense');
  await input.press('Enter');
  await expect(input).toHaveAttribute('aria-invalid', 'true');
  await expect(input).toHaveValue('nonsense');

  await app.set('desk/help/email', 'theirs@example.com', 'porto');
  await expect(startCell(page)).toContainText('theirs@example.com');
  await expect(input).toHaveValue('nonsense');
  await input.fill('mine@example.com');
  await input.press('Enter');
  await expect(editor.getByRole('alert')).toContainText('theirs@example.com');
  await input.press('Enter');
  await expect(startCell(page)).toContainText('mine@example.com');
});

test('an open cell outlasts the filtering away of its row and its column', async ({ page }) => {
  await app.set('kiosk/screen/greeting', 'Olá', 'south');
  await app.open(page, '/compare?section=kiosk&website=south&differences=1&overriding=1');
  await startCell(page).click();
  const input = page.getByRole('textbox', { name: 'Greeting' });
  await input.fill('Bom dia');
  await app.unset('kiosk/screen/greeting', 'south');
  await expect(startCell(page)).toContainText('Welcome');
  await expect(input).toHaveValue('Bom dia');
  await page.keyboard.press('Escape');
  await expect(page.getByText('No differences')).toBeVisible();
});

test('values are copied to other scopes after a preview', async ({ page }) => {
  await app.set('kiosk/screen/greeting', 'Hei', 'oslo');
  await app.open(page, '/compare?section=kiosk&store=oslo');
  await page.getByRole('button', { name: 'Copy values' }).press('Enter');
  await page.keyboard.type('south\n');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/Greeting.*South.*Welcome.*Hei/s]);
  await expectAccessibleEverywhere(page);
  await page.getByRole('button', { name: 'Copy 1 value' }).click();
  await expect(page.getByRole('status')).toContainText('Copied 1 value');
  expect(await app.get('kiosk/screen/greeting', 'porto')).toBe('Hei');
});

test('an override that equals its parent is offered for clean-up and can be kept, and a new one shows by itself', async ({
  page,
}) => {
  for (const code of ['default', 'porto', 'bergen']) await app.set('desk/help/opens', '09:00', code);
  await app.open(page, '/changed');
  await page.getByRole('link', { name: 'Same as inherited 2' }).press('Enter');
  await expect(page.getByRole('row', { name: /Porto/ }).getByRole('link')).toHaveAttribute(
    'href',
    '/config/desk?store=porto#desk/help/opens',
  );
  await expectAccessibleEverywhere(page);

  await page.getByRole('button', { name: 'Clean up' }).press('Enter');
  await expect(page.getByRole('dialog').getByRole('row', { name: /Bergen/ })).toContainText('Desk › Help');
  await page
    .getByRole('dialog')
    .getByRole('row', { name: /Bergen/ })
    .getByRole('checkbox')
    .press('Space');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Remove 1 saved value' }).press('Enter');
  await expect(page.getByRole('link', { name: 'Same as inherited 1' })).toBeVisible();
  expect(await app.rows()).not.toHaveProperty(['porto desk/help/opens']);

  await page.getByRole('button', { name: 'Remove Opens at Bergen' }).press('Enter');
  await page.getByRole('button', { name: 'Remove', exact: true }).press('Enter');
  await expect(page.getByText('No override repeats')).toBeVisible();

  await app.set('desk/help/opens', '09:00', 'oslo');
  await expect(page.getByRole('row', { name: /Oslo/ })).toBeVisible();
});

test('with 1,000 store views, the grid and the switcher draw only what is in view', async ({ page }) => {
  await changeStores(app.shop, admin, (tree) => {
    const more = tree.views
      .filter(({ code }) => code === 'porto')
      .flatMap((porto) =>
        Array.from({ length: 1000 }, (_, n) => ({ ...porto, id: 100 + n, code: `town_${n}`, name: `Town ${n}` })),
      );
    return new StoreTree({ ...tree, views: [...tree.views, ...more], lastIds: { ...tree.lastIds, view: 1099 } });
  });
  await app.set(PHONE, '999', 'town_999');
  await app.open(page, '/compare?section=desk');
  await expect(page.getByRole('grid')).toHaveAttribute('aria-colcount', '1009');

  await startCell(page).press('End');
  await expect(focusedCell(page)).toContainText('set here');
  await expect(focusedCell(page)).toBeInViewport();
  expect(await page.getByRole('gridcell').count()).toBeLessThan(150);
  await page.getByLabel('Hide columns that only inherit').check();
  await expect(page.getByRole('columnheader').last()).toContainText('Town 999');

  expect(await (await page.request.get(`${app.url}/config/desk`)).text()).not.toContain('town_500');
  await page.getByLabel('Scope').click();
  await expect(page.getByRole('option', { name: 'Town 0' })).toBeVisible();
  expect(await page.getByRole('option').count()).toBeLessThan(100);
  await page.keyboard.type('town_500\n');
  await expect(page.getByLabel('Scope')).toContainText('Town 500');
});
