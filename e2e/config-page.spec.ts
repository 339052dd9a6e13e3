import { expect, type Page, test } from '@playwright/test';
import { createRole } from '../lib/access/index.ts';
import { admin } from '../test/shop.ts';
import { defaults, dependsOn, field, group, section, YES_NO } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';
import { alert, putRows, row, save, saveButton, startEachWithoutRows, status } from './section-page.ts';

const source = (name: string) => `<source_model>Magento\\${name}</source_model>`;
const COUNTRIES = source('Directory\\Model\\Config\\Source\\Country');

const app = useApp({
  system: [
    section('desk', [
      group('help', [
        '<comment>How customers reach us.</comment><help_url>https://example.com/help</help_url>',
        field('phone', {
          body: '<comment><![CDATA[With its <b>prefix</b>.]]></comment><tooltip>Not a mobile</tooltip>',
        }),
        field('chat', { type: 'select', body: YES_NO }),
        field('room', { body: dependsOn('chat', '1') }),
        field('agent', { type: 'select', body: '<source_model>Acme\\Desk\\Agents</source_model>' }),
      ]),
      group('queue', [
        field('name'),
        group('limits', field('seats', { body: '<validate>validate-digits</validate>' })),
      ]),
      group('address', [
        field('country_id', {
          label: 'Country',
          type: 'select',
          body: `${COUNTRIES}<frontend_class>countries</frontend_class>`,
        }),
        field('region_id', { label: 'Region' }),
        field('postcode'),
        field('allowspecific', {
          label: 'Serves',
          type: 'allowspecific',
          body: source('Payment\\Model\\Config\\Source\\Allspecificcountries'),
        }),
        field('specificcountry', { label: 'Countries', type: 'multiselect', body: COUNTRIES }),
      ]),
    ]),
    section('core', group('main', field('size', { attributes: 'showInDefault="1"' }))),
    section(
      'cart',
      group('free', [
        field('from'),
        field('on', { type: 'select', body: YES_NO }),
        field('url', { body: dependsOn('on', '1') }),
      ]),
    ),
  ],
  config: defaults({
    'desk/help/phone': '100',
    'desk/help/chat': '0',
    'desk/address/allowspecific': '0',
    'cart/free/on': '1',
  }),
  files: {
    'env.php': "<?php return ['system' => ['default' => ['cart' => ['free' => ['from' => '75']]]]];",
    'config.php': "<?php return ['system' => ['default' => ['cart' => ['free' => ['url' => 'fixed']]]]];",
  },
  env: { STORESCOPE_CONFIG_FILES: './config.php:./env.php' },
});
startEachWithoutRows(app);

const fold = (page: Page, name: string) => page.getByRole('main').getByRole('button', { name, exact: true });
const phoneOf = (page: Page) => row(page, 'desk/help/phone').control('Phone');

async function fetchAhead(page: Page, name: string) {
  const fetched = page.waitForResponse(`**/data/section?*section=${name.toLowerCase()}`);
  await page.getByRole('navigation').getByRole('link', { name }).hover();
  await fetched;
}

test('groups remember their state, and a closed one’s edits are kept, checked and saved', async ({ page }) => {
  const errors = watchErrors(page);
  const seats = row(page, 'desk/queue/limits/seats').control('Seats');
  await app.open(page, '/config');
  await expect(page).toHaveURL(/\/config\/desk$/);
  await expect(phoneOf(page)).toBeEditable();
  await expect(row(page, 'desk/queue/name')).toHaveCount(0);
  await fold(page, 'Queue').click();
  await fold(page, 'Limits').click();
  expect(await (await page.reload())?.text()).toContain('data-path="desk/queue/limits/seats"');

  await seats.fill('many');
  await fold(page, 'Queue').click();
  await saveButton(page).click();
  await expect(seats).toBeFocused();
  await expect(seats).toHaveValue('many');
  await expect(seats).toHaveAttribute('aria-invalid', 'true');

  await seats.fill('4');
  await fold(page, 'Queue').click();
  await save(page);
  expect(await app.rows()).toEqual({ 'default desk/queue/limits/seats': '4' });
  expect(errors).toEqual([]);
});

test('a section that was fetched ahead shows every save since', async ({ page }) => {
  const link = (name: string) => page.getByRole('navigation').getByRole('link', { name });
  await app.open(page, '/config/core');
  await fetchAhead(page, 'Desk');
  await app.set('desk/help/phone', '200');
  await link('Desk').click();
  await expect(phoneOf(page)).toHaveValue('200');

  await fetchAhead(page, 'Core');
  await phoneOf(page).fill('300');
  await save(page);
  const fetchedAgain = page.waitForRequest('**/data/section?*section=core');
  await link('Core').dispatchEvent('click');
  await fetchedAgain;
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Core');
  // The admin's own save is there from the first frame, however slow the server is.
  await page.route('**/data/section-values?*', () => {});
  await link('Desk').click();
  expect(await phoneOf(page).inputValue()).toBe('300');
});

test('a section that was fetched ahead without a session opens with one, and else asks for one', async ({
  page,
  context,
}) => {
  await app.open(page, '/config/core');
  await context.clearCookies();
  await fetchAhead(page, 'Desk');
  await app.signIn(page);
  await page.getByRole('link', { name: 'Desk' }).click();
  await expect(phoneOf(page)).toBeEditable();

  await context.clearCookies();
  await page.getByRole('link', { name: 'Cart' }).click();
  await expect(page).toHaveURL(/login\?next=%2Fconfig%2Fcart$/);
});

test('a text that is typed back to what the page was loaded with is an edit of the newer value', async ({ page }) => {
  await app.open(page, '/config/desk');
  await app.set('desk/help/phone', '1007');
  await expect(phoneOf(page)).toHaveValue('1007');
  await phoneOf(page).press('End');
  await phoneOf(page).press('Backspace');
  await save(page);
  expect(await app.get('desk/help/phone')).toBe('100');
});

test('an address leads to a field, and says what hides one', async ({ page }) => {
  await app.open(page, '/config/desk#desk/queue/limits/seats');
  await expect(row(page, 'desk/queue/limits/seats').control('Seats')).toBeFocused();
  await page.evaluate("location.hash = 'desk/help/room'");
  await expect(page.getByText('“Room” shows only when “Chat” is Yes.')).toBeVisible();
  await expect(row(page, 'desk/help/room')).toBeHidden();
});

test('so does an address that changes while the page is still starting', async ({ page }) => {
  await app.signIn(page);
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch();
    if ((await response.text()).includes('Save Config')) await page.waitForURL(/#/, { waitUntil: 'commit' });
    await route.fulfill({ response });
  });
  await page.goto(`${app.url}/config/desk`, { waitUntil: 'commit' });
  await page.waitForFunction(() => Reflect.get(window, 'next')?.router);
  await page.evaluate("location.hash = 'desk/queue/name'");
  await expect(row(page, 'desk/queue/name').control('Name')).toBeFocused();
});

test('edits are counted, guarded and discarded', async ({ page }) => {
  await app.open(page, '/config/desk#desk/help');
  await phoneOf(page).fill('200');
  await row(page, 'desk/help/chat').control('Chat').selectOption('1');
  await expect(page.getByText('2 unsaved changes')).toBeVisible();

  const asked = page.waitForEvent('dialog').then((dialog) => dialog.dismiss());
  await page.getByRole('link', { name: 'Core' }).click();
  await asked;
  await expect(phoneOf(page)).toHaveValue('200');

  await page.getByRole('button', { name: 'Discard' }).click();
  await expect(phoneOf(page)).toHaveValue('100');
  await expect(row(page, 'desk/help/room')).toBeHidden();
  await page.getByRole('link', { name: 'Core' }).click();
  await expect(row(page, 'core/main/size')).toBeVisible();
});

test('typing draws its own row again, and no other', async ({ page }) => {
  await app.open(page, '/config/desk#desk/help');
  // React keeps an element's props on it, and replaces them whenever it draws the element again.
  const findRedrawn = await page.evaluateHandle(() => {
    const propsOf = (element: Element) => Object.entries(element).find(([key]) => key.startsWith('__reactProps'))?.[1];
    const before = [...document.querySelectorAll('[data-path] *')].map((element) => ({
      element,
      props: propsOf(element),
    }));
    return () => {
      const redrawn = before.filter(({ element, props }) => propsOf(element) !== props);
      return [...new Set(redrawn.map(({ element }) => element.closest('[data-path]')?.getAttribute('data-path')))];
    };
  });
  await phoneOf(page).pressSequentially('42');
  expect(await findRedrawn.evaluate((find) => find())).toEqual(['desk/help/phone']);
});

test('the keyboard alone folds a group, overrides a field, reviews it with a note and saves', async ({ page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await app.set('desk/help/phone', '900', 'bergen');
  await app.open(page, '/config/desk?website=north');
  await fold(page, 'Help').focus();
  await press('Enter', 'Space', 'Tab', 'Tab');
  await expect(page.getByRole('tooltip')).toHaveText('Not a mobile');
  await press('Escape', 'Tab', 'Space', 'Shift+Tab');
  await page.keyboard.type('200');
  await press('ControlOrMeta+s');
  await expect(status(page)).toContainText('Bergen will not receive');

  await page.keyboard.type('1');
  await page.getByRole('button', { name: 'Review' }).press('Enter');
  const review = page.getByRole('dialog', { name: 'Review 1 change' });
  await expect(review).toContainText(/Before200After2001Reaches Oslo\. Does not reach Bergen/);
  await expectAccessibleEverywhere(page);
  await page.keyboard.type('New line');
  await press('Enter');
  await expect(status(page)).toContainText('Saved 1 change');
  expect(await app.get('desk/help/phone', 'oslo')).toBe('2001');
  const client = await app.shop.db.client();
  expect(await client.revision.findFirst({ orderBy: { id: 'desc' } })).toMatchObject({ note: 'New line' });
});

test('a field’s menu gives its path, its command and its history', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.set('desk/help/phone', "it's 5", 'oslo');
  await app.open(page, '/config/desk?store=oslo#desk/help');
  const choose = async (name: string) => {
    await row(page, 'desk/help/phone').button('More').click();
    await page.getByRole('menuitem', { name }).click();
  };
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await choose('Copy path');
  await expect.poll(clipboard).toBe('desk/help/phone');
  await choose('Copy CLI command');
  await expect
    .poll(clipboard)
    .toBe("storescope config:set --scope=stores --scope-code=oslo desk/help/phone 'it'\\''s 5'");
  await choose('History');
  await expect(page).toHaveURL(/\/history\?path=desk%2Fhelp%2Fphone&store=oslo$/);
});

test('a region follows its country, and a country list its switch', async ({ page }) => {
  const [country, region] = [row(page, 'desk/address/country_id'), row(page, 'desk/address/region_id')];
  const pick = async (within: typeof country, name: string) => {
    await within.getByRole('combobox').click();
    await page.getByRole('combobox', { name: 'Filter options' }).fill(name);
    await page.getByRole('option', { name, exact: true }).click();
  };
  await app.open(page, '/config/desk?website=south');
  await fold(page, 'Address').click();
  await country.box.uncheck();
  await expect(row(page, 'desk/address/postcode').box).not.toBeChecked();
  await region.getByRole('textbox').fill('Somewhere');
  await pick(country, 'United States');
  await expect(region).not.toContainText('Somewhere');
  await pick(region, 'California');
  await save(page);
  await expect(region.getByRole('combobox')).toHaveText('California');
  expect(await app.get('desk/address/country_id', 'porto')).toBe('US');

  // Back brings the page as it was first drawn, with the regions of another country.
  await page.reload();
  await pick(country, 'Canada');
  await save(page);
  await page.getByRole('link', { name: 'Cart' }).click();
  await expect(page).toHaveTitle(/^Cart/);
  await page.goBack();
  await region.locator('select').selectOption({ label: 'Ontario' });
  await page.getByRole('button', { name: 'Discard' }).click();

  await app.open(page, '/config/desk');
  const countries = row(page, 'desk/address/specificcountry').control('Countries');
  await expect(countries).toBeDisabled();
  await row(page, 'desk/address/allowspecific').control('Serves').selectOption('1');
  await expect(countries).toBeEnabled();
});

test('a row below a lock shows, names itself, and can only be removed', async ({ page }) => {
  await putRows(app, { 'cart/free/from': '40' }, 'south');
  const from = row(page, 'cart/free/from');
  await app.open(page, '/config/cart?website=north');
  await expect(from.control('From')).toHaveValue('75');
  await expect(from).toContainText(/Locked by .*env\.php/);
  await expect(from.box).toBeDisabled();

  await app.open(page, '/config/cart?website=south');
  await expect(from.control('From')).toHaveValue('40');
  await expect(from.control('From')).toBeDisabled();
  await expect(from).toContainText('Set here');
  await from.box.check();
  await save(page);
  expect(await app.get('cart/free/from', 'porto')).toBe('75');
});

test('a lock outlasts a condition', async ({ page }) => {
  await app.open(page, '/config/cart');
  for (const value of ['0', '1']) await row(page, 'cart/free/on').control('On').selectOption(value);
  await expect(row(page, 'cart/free/url').control('Url')).toBeDisabled();
  await expect(row(page, 'cart/free/url')).toContainText(/Locked by .*config\.php/);
});

test('a scope that cannot show a section offers one that can', async ({ page }) => {
  await app.open(page, '/config/core?store=oslo');
  await page.getByRole('link', { name: 'Open it at Default Config' }).click();
  await expect(row(page, 'core/main/size')).toContainText('[global]');
  await app.open(page, '/config/core?store=nowhere');
  await expect(page.getByText('There is no store view with the code "nowhere".')).toBeVisible();
});

test('a role that may read one section at one website gets just that', async ({ page }) => {
  await createRole(app.shop, admin, {
    name: 'Viewer',
    grants: { 'Test_Shop::cart': 'read' },
    scopes: [app.at('south')],
  });
  await app.signIn(page, { email: 'viewer@example.com', role: 'Viewer' });
  await app.open(page, '/config');
  await expect(page).toHaveURL(/\/config\/cart\?website=south$/);
  await expect(row(page, 'cart/free/on').box).toBeDisabled();
  await expect(saveButton(page)).toBeHidden();
  await app.open(page, '/config/desk?website=south');
  await expect(page.getByText('Your role does not allow you to see this section')).toBeVisible();
});

test('a full page, with errors and overrides, has no serious accessibility fault', async ({ page }) => {
  await app.set('desk/help/phone', '900', 'bergen');
  await app.open(page, '/config/desk?website=north');
  await fold(page, 'Expand all').click();
  await expect(row(page, 'desk/help/agent')).toContainText('its options come from PHP code (Agents)');
  await expect(page.getByRole('main').getByRole('link', { name: 'Help' })).toHaveAttribute(
    'href',
    'https://example.com/help',
  );
  await row(page, 'desk/queue/limits/seats').box.uncheck();
  await row(page, 'desk/queue/limits/seats').control('Seats').fill('many');
  await saveButton(page).click();
  await expect(alert(page)).toBeVisible();
  await row(page, 'desk/help/phone').button('1 override below').click();
  await expect(page.getByRole('dialog')).toContainText('900');
  await expectAccessibleEverywhere(page);
});
