import { expect, type Page, test } from '@playwright/test';
import { createRole } from '../lib/access/index.ts';
import { requireApproval } from '../lib/config/index.ts';
import { admin } from '../test/shop.ts';
import { defaults, field, group, section } from '../test/xml.ts';
import { startApp, useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';
import { row, saveButton, status } from './section-page.ts';

const [TITLE, FROM, FEE] = ['ship/free/title', 'ship/free/from', 'pay/card/fee'];
const shop = {
  system: [
    section(
      'ship',
      group('free', [field('title'), field('from'), field('sandbox_mode'), field('key', { type: 'obscure' })]),
    ),
    section('pay', group('card', field('fee'))),
  ],
  config: defaults({ [TITLE]: 'Free', [FROM]: '100', [FEE]: '1' }),
};
const app = useApp(shop);

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const dialog = (page: Page) => page.locator('dialog[open]').last();
async function confirm(page: Page, name: string | RegExp) {
  await dialog(page).getByRole('button', { name, exact: true }).click();
}

test('edits gather in a proposal, which is previewed, mended when stale, and scheduled', async ({ page }) => {
  const errors = watchErrors(page);
  await app.set(FROM, '80', 'oslo');
  await app.open(page, `/config/ship#${FROM}`);
  await expect(page.getByRole('link', { name: 'Proposals' })).toHaveCount(0);
  await row(page, FROM).control('From').fill('0');
  await button(page, 'Propose…').click();
  await confirm(page, 'Add to proposal');
  await expect(dialog(page)).toContainText('Enter a title');
  await page.getByLabel('Title', { exact: true }).last().fill('Free weekend');
  await confirm(page, 'Add to proposal');
  await expect(status(page)).toContainText('Added to proposal 1');
  await expect(row(page, FROM).control('From')).toHaveValue('100');

  await page.getByRole('link', { name: 'proposal 1' }).click();
  await expect(page.getByText('Does not reach Oslo')).toBeVisible();
  await button(page, 'Preview').click();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('Free weekend');
  await expect(row(page, FROM)).toContainText('Proposed here');
  // A save elsewhere is no clash with an edit of a proposed value.
  await row(page, FROM).control('From').fill('5');
  await app.set(TITLE, 'Gratis');
  await expect(row(page, TITLE).control('Title')).toHaveValue('Gratis');
  await button(page, 'Save to proposal').click();
  await expect(status(page)).toContainText('Added to proposal 1');
  await page.getByRole('link', { name: 'Compare' }).click();
  await expect(page.getByRole('row', { name: /^From/ })).toContainText('5');
  await button(page, 'End preview').click();
  await expect(page.getByRole('row', { name: /^From/ })).toContainText('100');
  expect(await app.get(FROM)).toBe('100');

  await app.set(FROM, '120');
  await app.open(page, '/proposals/1');
  await expect(page.getByRole('definition')).toHaveText(['system value', '120', '5']);
  await expectAccessibleEverywhere(page);
  await button(page, 'Confirm From at Default Config').click();
  await expect(page.getByRole('definition')).toHaveCount(0);

  await button(page, 'Schedule…').click();
  await page.getByLabel('Time zone').click();
  await page.keyboard.type('Europe/Oslo');
  await page.keyboard.press('Enter');
  await page.getByLabel('Start').fill('2098-10-26T02:30');
  await page.getByLabel('End', { exact: true }).fill('2098-10-27T23:59');
  await expect(dialog(page)).toContainText('comes twice in Europe/Oslo');
  await expect(button(page, 'Schedule')).toBeDisabled();
  await page.getByRole('radio', { name: /GMT\+1/ }).check();
  await confirm(page, 'Schedule');
  await expect(page.getByRole('main')).toContainText('Sun 26 Oct 2098 02:30 Europe/Oslo (GMT+1) until');
  await app.open(page, '/proposals?list=coming');
  await expect(page.getByRole('list', { name: 'Coming' })).toContainText('Free weekend');
  await app.open(page, `/config/ship?store=bergen#${FROM}`);
  await expect(row(page, FROM)).toContainText(/Changes on Sun 26 Oct 2098 .* to “5”.*Goes back on Mon .* to “120”/);
  expect(errors).toEqual([]);
});

test('a guarded change is offered as a proposal at each door, approved by another, or saved with a reason', async ({
  page,
  browser,
}) => {
  const errors = watchErrors(page);
  await app.open(page, '/access/approval');
  await button(page, 'Require approval').click();
  await page.getByLabel('Sections').click();
  await page.getByRole('option', { name: /^Pay/ }).click();
  await page.keyboard.press('Escape');
  await confirm(page, 'Require approval');
  await expect(page.getByText('Pay, everywhere')).toBeVisible();

  await app.open(page, `/config/pay#${FEE}`);
  await row(page, FEE).control('Fee').fill('2');
  await saveButton(page).click();
  await confirm(page, 'Cancel');
  await expect(row(page, FEE).control('Fee')).toHaveValue('2');
  await saveButton(page).click();
  await page.getByRole('radio', { name: 'Save now, without review' }).check();
  await page.getByLabel('Reason').fill('Cards are failing');
  await expectAccessibleEverywhere(page);
  await confirm(page, 'Save without review');
  await expect(status(page)).toContainText('Saved 1 change');

  await app.open(page, '/compare?section=pay');
  await page.getByRole('row', { name: /^Fee/ }).getByRole('gridcell').last().click();
  await page.getByRole('textbox', { name: 'Fee' }).fill('7');
  await button(page, 'Save').click();
  await confirm(page, 'Add to proposal');
  await expect(page.getByText(/^Added to proposal/)).toBeVisible();

  await app.open(page, '/history');
  await expect(page.locator('[data-revision]').first()).toContainText(/Unreviewed.*Cards are failing/);
  await page
    .getByRole('button', { name: /^Undo revision/ })
    .first()
    .click();
  await page.getByLabel('Note').fill('Cards work again');
  await confirm(page, /\(1 change\)$/);
  await confirm(page, 'Add to proposal');
  await dialog(page)
    .getByRole('link', { name: /^proposal/ })
    .click();
  await expect(page.getByRole('main')).toContainText('Cards work again');
  await button(page, 'Submit for approval').click();
  await confirm(page, 'Submit');
  await expect(page.getByText('somebody else has to approve it')).toBeVisible();

  await createRole(app.shop, admin, { name: 'Checker', grants: { 'Test_Shop::pay': 'write' }, scopes: null });
  await app.open(page, '/access/roles/1');
  await page.getByLabel('May approve what others propose').check();
  await button(page, 'Save role').click();
  await expect(page.getByText('Approves')).toBeVisible();

  const other = await (await browser.newContext()).newPage();
  await app.signIn(other, { email: 'checker@example.com', role: 'Checker' });
  await app.open(other, '/proposals?list=waiting');
  await expect(other.getByRole('link', { name: 'Proposals 1 for you' })).toBeVisible();
  await other.getByRole('list', { name: 'Waiting for you' }).getByRole('link').click();
  await other.getByLabel('Your comment').fill('<b>Fine</b>');
  await button(other, 'Comment').click();
  await expect(other.getByRole('listitem').filter({ hasText: '<b>Fine</b>' })).toBeVisible();
  await button(other, 'Approve').click();
  await confirm(other, 'Approve');
  await button(other, 'Apply now').click();
  await confirm(other, 'Apply');
  await other.getByRole('link', { name: /^Revision/ }).click();
  await expect(other.locator('[data-revision]')).toContainText('approved by checker@example.com');
  expect(await app.get(FEE)).toBe('1');
  await other.context().close();
  expect(errors).toEqual([]);
});

test('a role that only proposes is offered a proposal for a removal, a copy and a restore', async ({ page }) => {
  const grants = { 'Test_Shop::ship': 'write' } as const;
  await createRole(app.shop, admin, { name: 'Intern', grants, scopes: null, proposesOnly: true });
  const { revision } = await app.set(TITLE, 'Kept');
  await app.set(TITLE, 'Latest');
  await app.set(FROM, '81', 'oslo');
  const before = await app.rows();
  await app.signIn(page, { email: 'intern@example.com', role: 'Intern' });
  await app.open(page, `/config/ship#${FROM}`);
  await row(page, FROM).button('1 override below').click();
  await button(page, 'Remove from Oslo').click();
  await expect(page.getByRole('radio', { name: /without review/ })).toHaveCount(0);
  await confirm(page, 'Add to proposal');
  await expect(page.getByText(/^Added to proposal/)).toBeVisible();

  await app.open(page, '/compare?section=ship&store=oslo');
  await button(page, 'Copy values…').click();
  await page.getByLabel('To', { exact: true }).click();
  await page.getByRole('option', { name: /^Porto/ }).click();
  await page.keyboard.press('Escape');
  await confirm(page, 'Copy 1 value');
  await expect(dialog(page)).toContainText('Your role proposes changes');
  await confirm(page, 'Cancel');
  await expect(button(page, 'Copy 1 value')).toBeVisible();
  await confirm(page, 'Cancel');

  await app.open(page, '/history?default=1');
  await button(page, `Restore to here, revision ${revision}`).click();
  await confirm(page, /\(\d changes?\)$/);
  await page.getByRole('radio', { name: 'In an open proposal' }).check();
  await confirm(page, 'Add to proposal');
  await expect(dialog(page)).toContainText('Nothing is saved until');
  await dialog(page).getByRole('link').click();
  await expect(page.getByRole('heading', { name: '2 changes' })).toBeVisible();
  await expect(button(page, 'Apply now')).toHaveCount(0);
  expect(await app.rows()).toEqual(before);
});

test('a named installation promotes from another, and makes a proposal of an import', async ({ page }) => {
  const errors = watchErrors(page);
  const { stdout: token } = await app.cli('admin:token:create', 'production');
  await app.set('ship/free/sandbox_mode', '1');
  await app.set(TITLE, 'From staging', 'porto');
  const source = app.url.replace('//', `//${token.trim()}@`);
  const live = await startApp({
    ...shop,
    env: { STORESCOPE_NAME: 'Production', STORESCOPE_COLOR: 'red', STORESCOPE_SOURCE_STAGING: source },
  });
  try {
    await live.set(TITLE, 'Only here', 'bergen');
    await live.open(page, '/proposals/promote');
    await expect(page).toHaveTitle('Promote · Production');
    await page.getByLabel('From', { exact: true }).selectOption('staging');
    await page.getByLabel('Only these paths').fill('ship/free/title ship/free/sandbox_mode');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('checkbox', { name: /From, / })).toHaveCount(0);
    await expect(page.getByRole('checkbox', { name: /Sandbox mode/ })).not.toBeChecked();
    await expect(page.getByText('It switches between a sandbox')).toBeVisible();
    await page.getByRole('checkbox', { name: /Title, Bergen/ }).check();
    await expectAccessibleEverywhere(page);
    await button(page, /^Propose \d changes…$/).click();
    await confirm(page, 'Add to proposal');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Promotion from staging');
    await button(page, 'Apply now').click();
    await confirm(page, 'Apply');
    await expect(page.getByRole('link', { name: /^Revision/ })).toBeVisible();
    const promoted = await live.rows();
    expect(promoted[`porto ${TITLE}`]).toBe('From staging');
    expect(Object.keys(promoted).filter((key) => /bergen|sandbox/.test(key))).toEqual([]);

    await requireApproval(live.shop, admin, { sections: ['pay'] });
    await live.open(page, '/transfer');
    const buffer = Buffer.from(JSON.stringify({ default: { [FEE]: '9' } }));
    await page.getByLabel('Files').setInputFiles({ name: 'fees.json', mimeType: 'application/json', buffer });
    await button(page, 'Import 1 change').click();
    await confirm(page, 'Add to proposal');
    await expect(status(page).first()).toContainText('Added to proposal 2');
    expect(await live.get(FEE)).toBe('1');
    await page.goto('about:blank');
    expect(errors).toEqual([]);
  } finally {
    await live.server.stop();
  }
});
