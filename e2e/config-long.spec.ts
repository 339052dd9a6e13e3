import { expect, type Page, test } from '@playwright/test';
import { changeStores, commit } from '../lib/config/index.ts';
import { addView } from '../lib/stores/index.ts';
import { admin } from '../test/shop.ts';
import { defaults, field, group, section, YES_NO } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';
import { putRows, row, save, saveButton, startEachWithoutRows, status } from './section-page.ts';

const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const DIGITS = { body: '<validate>validate-digits</validate>' };
const active = field('active', { type: 'select', body: YES_NO });

const app = useApp({
  system: [
    section(
      'depot',
      range(8).map((bay) =>
        group(
          `bay${bay}`,
          range(30).map((shelf) => field(`shelf${shelf}`, DIGITS)),
        ),
      ),
    ),
    section('carriers', [group('van', [active, field('title')]), group('bike', [active, field('title')])]),
  ],
  config: defaults({ 'carriers/van/active': '1' }),
});
startEachWithoutRows(app);

const button = (page: Page, name: string | RegExp) => page.getByRole('main').getByRole('button', { name });
const shelf = (page: Page, path: string) => row(page, `depot/${path}`).locator('[data-control] input');
const expectRows = (page: Page, paths: string[]) =>
  expect
    .poll(() => page.locator('[data-path]').evaluateAll((rows) => rows.map((each) => each.getAttribute('data-path'))))
    .toEqual(paths.map((path) => `depot/${path}`));

test('a filter has its address, and neither loses nor hides an edit', async ({ page }) => {
  const errors = watchErrors(page);
  await putRows(app, { 'depot/bay3/shelf1': '1' });
  await putRows(app, { 'depot/bay5/shelf2': '2' }, 'oslo');
  await app.open(page, '/config/depot?show=below');
  await expectRows(page, ['bay5/shelf2']);

  await button(page, /^All$/).click();
  await shelf(page, 'bay0/shelf4').fill('many');
  await button(page, 'Set here (1)').click();
  await expect(page).toHaveURL(/\/config\/depot\?show=set$/);
  await expectRows(page, ['bay0/shelf4', 'bay3/shelf1']);
  await saveButton(page).click();
  await expect(shelf(page, 'bay0/shelf4')).toHaveAttribute('aria-invalid', 'true');
  await expectAccessibleEverywhere(page);

  // The server draws the page anew after a proposal, under the address with the filter.
  await shelf(page, 'bay0/shelf4').fill('4');
  await button(page, 'Propose…').click();
  await page.getByRole('dialog').getByLabel('Title').fill('Shelves');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('link', { name: 'Proposals' })).toBeVisible();
  await expect(status(page)).toContainText(/proposal/i);

  await row(page, 'depot/bay3/shelf1').button('Reset').click();
  await save(page);
  await expectRows(page, ['bay0/shelf4', 'bay3/shelf1']);
  await page.reload();
  await expect(page.getByText('Nothing in this section is set here.')).toBeVisible();
  expect(errors).toEqual([]);
});

test('a search leads out of a filter to its field, and keeps the edits', async ({ page }) => {
  await putRows(app, { 'depot/bay3/shelf1': '1' });
  await app.open(page, '/config/depot?show=set');
  await shelf(page, 'bay3/shelf1').fill('2');
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('depot/bay6/shelf29');
  await page
    .getByRole('option', { name: /Shelf29.*Bay6/ })
    .first()
    .click();
  await expect(page).toHaveURL(/depot#depot\/bay6\/shelf29$/);
  await expect(button(page, /^All$/)).toHaveAttribute('aria-pressed', 'true');
  await expect(shelf(page, 'bay6/shelf29')).toBeFocused();
  await save(page, 'Saved 1 change');
});

test('the outline leads to a group, and a page with every group open is drawn to its end', async ({ page }) => {
  await app.open(page, '/config/depot');
  await shelf(page, 'bay0/shelf0').fill('7');
  await page.getByRole('combobox', { name: 'Jump to a group' }).press('6');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/#depot\/bay6$/);
  await expect(button(page, 'Bay6')).toBeFocused();
  await expect(shelf(page, 'bay6/shelf0')).toBeInViewport();
  await save(page, 'Saved 1 change');

  await button(page, 'Expand all').click();
  await expect(page.locator('[data-path]')).toHaveCount(240);
  await app.open(page, '/config/carriers');
  await app.open(page, '/config/depot#depot/bay7/shelf20');
  await expect(shelf(page, 'bay7/shelf20')).toBeFocused();
  await expect(shelf(page, 'bay7/shelf20')).toBeInViewport();
  await expect(page.locator('[data-path]')).toHaveCount(240);
});

test('a short section has no tools, and a closed group follows its method’s switch', async ({ page }) => {
  const van = page.locator('[data-group="carriers/van"]');
  await app.open(page, '/config/carriers');
  await expect(page.getByRole('group', { name: 'Show' })).toBeHidden();
  await expect(page.locator('[data-group="carriers/bike"]')).toHaveText('BikeOff');
  await row(page, 'carriers/van/active').control('Active').selectOption('0');
  await button(page, 'Van').click();
  await expect(van).toHaveText('Van1 editedOff');
  await button(page, 'Discard').click();
  await expect(van).toHaveText('VanOn');
});

test('a closed group counts what is set in it, and what is overridden below', async ({ page }) => {
  const bike = page.locator('[data-group="carriers/bike"]');
  await putRows(app, { 'carriers/bike/title': 'Bicycle' });
  await putRows(app, { 'carriers/bike/title': 'Sykkel', 'carriers/bike/active': '1' }, 'oslo');
  await app.open(page, '/config/carriers');
  await expect(bike).toHaveText('Bike2 overridden below1 set hereOff');
  await app.open(page, '/config/carriers?store=oslo');
  await expect(bike).toHaveText('Bike2 set hereOn');
});

test('a short section that is opened with a filter keeps its tools', async ({ page }) => {
  await app.open(page, '/config/carriers?show=set');
  await expect(page.getByText('Nothing in this section is set here.')).toBeVisible();
  await expect(button(page, 'Collapse all')).toBeHidden();
  await expect(page.getByLabel('Jump to a group')).toBeHidden();
  await button(page, /^All$/).press('Enter');
  await expect(button(page, 'Bike')).toBeVisible();
  await expect(button(page, /^All$/)).toBeFocused();
});

test('of many overrides, those in sight are drawn, and all can be removed', async ({ page }) => {
  const views = range(200).map((at) => `branch_${at}`);
  await changeStores(app.shop, admin, (start) =>
    views.reduce((tree, code) => addView(tree, { code, name: code, group: 'north_shop' }), start),
  );
  const writes = views.map((code) => ({ path: 'carriers/van/title', value: code, scope: app.at(code) }));
  await commit(app.shop, admin, () => ({ kind: 'import', writes }));
  await app.open(page, '/config/carriers');
  await button(page, '200 overrides below').click();
  const items = page.getByRole('dialog').getByRole('listitem');
  await expect(items.first()).toContainText('branch_0');
  expect(await items.count()).toBeLessThan(30);
  await items.first().hover();
  await expect(async () => {
    await page.mouse.wheel(0, 20_000);
    expect(await items.last().textContent()).toContain('branch_199');
  }).toPass({ intervals: [50] });
  await button(page, 'Remove all 200').click();
  await expect(button(page, /overrides below/)).toBeHidden();
});
