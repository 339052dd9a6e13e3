import { expect, test } from '@playwright/test';
import { WIDGETS_XML } from '../test/widgets.ts';
import { hydrated, useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const OLD_WIDGET = `<widgets><badge type="old/badge"><name>Old badge</name><parameters>
  <round><label>Round</label><visible>1</visible><type>select</type>
    <source_model>adminhtml/system_config_source_yesno</source_model><value>0</value></round>
  <radius><label>Radius</label><visible>1</visible><required>1</required><type>text</type>
    <depends><round><value>1</value></round></depends></radius>
  <template><value>badge.phtml</value></template>
</parameters></badge></widgets>`;

const app = useApp({
  system: '',
  stores: false,
  files: {
    'modules/Test_Shop/etc/widget.xml': WIDGETS_XML,
    'modules/Old/etc/config.xml': '<config><modules><Test_Old/></modules></config>',
    'modules/Old/etc/widget.xml': OLD_WIDGET,
  },
});

test('builds a directive, with depends and validation', async ({ page }) => {
  const errors = watchErrors(page);
  await app.open(page, '/widgets');
  await page.getByRole('link', { name: /Promo strip/ }).click();
  const build = page.getByRole('button', { name: 'Build directive' });
  const directive = page.getByText('{{widget');

  await page.getByLabel('Headline').fill('"Half" price & more');
  await expect(page.getByLabel('Hours')).toBeHidden();
  await page.getByLabel('Look').selectOption('timer');
  await build.click();
  await expect(page.getByLabel('Hours')).toBeFocused();
  await expect(page.getByLabel('Hours')).toHaveAttribute('aria-invalid', 'true');

  const asked: string[] = [];
  page.on('dialog', (dialog) => dialog.dismiss().then(() => asked.push(dialog.type())));
  await page.getByLabel('Scope', { exact: true }).click();
  await page
    .getByRole('option', { name: /Main Website/ })
    .first()
    .click();
  await page.evaluate(() => location.reload());
  await expect.poll(() => asked).toEqual(['confirm', 'beforeunload']);

  await page.getByLabel('Hours').fill('6');
  await page.getByLabel('Page', { exact: true }).fill('12');
  await build.click();
  await expect(directive).toHaveText(
    '{{widget type="Test\\Shop\\Block\\Promo" headline="&quot;Half&quot; price &amp; more" look="timer" hours="6" page_id="12" template="promo.phtml"}}',
  );
  await expectAccessibleEverywhere(page);

  await page.getByLabel('Look').selectOption('plain');
  await expect(directive).toBeHidden();
  await build.click();
  await expect(directive).not.toContainText('hours=');
  expect(errors).toEqual([]);
});

test('reads a directive back, and keeps what the form has no field for, over a reload too', async ({ page }) => {
  await app.open(page, '/widgets?widget=list');
  await page.getByRole('button', { name: 'Read a directive' }).click();
  const paste = async (text: string) => {
    await page.getByLabel('Directive to read').fill(text);
    await page.getByRole('button', { name: 'Fill in the form' }).click();
  };
  await paste('{{widget type="Acme\\Gone"}}');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Acme\\Gone');

  const directive =
    '{{widget type="Test\\Shop\\Block\\Promo" headline="%7Bsale%7D" look="plain" template="own.phtml" css="wide"}}';
  await paste(`<p>${directive}</p>`);
  await expect(page).toHaveURL(/widget=promo/);
  await expect(page.getByLabel('Headline')).toHaveValue('{sale}');
  await page.getByRole('button', { name: 'Build directive' }).click();
  await expect(page.getByText('{{widget')).toHaveText(directive);

  page.on('dialog', (dialog) => dialog.accept());
  await page.getByLabel('Headline').fill('Kept');
  await page.reload();
  await hydrated(page);
  await expect(page.getByLabel('Headline')).toHaveValue('Kept');
  await page.getByRole('button', { name: 'Build directive' }).click();
  await expect(page.getByText('{{widget')).toHaveText(directive.replace('%7Bsale%7D', 'Kept'));
  await page.getByRole('link', { name: 'All widgets' }).click();
  await page.getByRole('link', { name: /Promo strip/ }).click();
  await expect(page.getByLabel('Headline')).not.toHaveValue('Kept');
});

test("builds a Magento 1 widget's directive", async ({ page }) => {
  await app.open(page, '/widgets?widget=badge');
  await expect(page.getByLabel('Radius')).toBeHidden();
  await page.getByLabel('Round').selectOption('Yes');
  await page.getByLabel('Radius').fill('4 & up');
  await page.getByRole('button', { name: 'Build directive' }).click();
  await expect(page.getByText('{{widget')).toHaveText(
    '{{widget type="old/badge" round="1" radius="4 & up" template="badge.phtml"}}',
  );
});
