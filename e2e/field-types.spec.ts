import { expect, type Locator, type Page, test } from '@playwright/test';
import { png, SVG } from '../test/images.ts';
import { defaults, dependsOn, field, group, options, section, YES_NO } from '../test/xml.ts';
import { useApp, watchErrors } from './app.ts';
import { expectAccessibleEverywhere } from './axe.ts';

const source = (name: string) => `<source_model>${name}</source_model>`;
const frontend = (name: string) => `<frontend_model>${name}</frontend_model>`;
const COUNTRIES = source('Magento\\Directory\\Model\\Config\\Source\\Country');
const TABLE = '<backend_model>Magento\\Config\\Model\\Config\\Backend\\Serialized\\ArraySerialized</backend_model>';
const OPEN = '<attribute type="expanded">1</attribute>';
const PEM = '-----BEGIN KEY-----\nbm90IGEga2V5\n-----END KEY-----';

const PLUGIN = `export default {
  sources: {
    Sizes: { open: true, options: [{ label: 'Post', value: [{ label: 'Small', value: [{ value: 's', label: 'Letter' }] }] }] },
  },
  frontends: {
    Zones: { columns: [
      { name: 'zone', label: 'Zone', options: { eu: 'Europe', us: 'America' } },
      { name: 'days', label: 'Days', options: { mo: 'Monday', tu: 'Tuesday' }, multiple: true },
      { name: 'fee', label: 'Fee', rules: ['required-entry', 'validate-number'] },
    ] },
    Greet: { label: 'Say hello', action: ({ sibling }) => 'Hello, ' + sibling('name') },
    Counter: { component: 'Counter' },
    Broken: { component: 'Broken' },
  },
};`;
const BROWSER_PLUGIN = `import { useId } from 'react';
export function Counter({ value, onChange, id, disabled, aria }) {
  return <button {...aria} id={id} disabled={disabled} data-own={useId()} type="button" className="button button-secondary" onClick={() => onChange(String(Number(value) + 1))}>{value ?? '0'}</button>;
}
export function Broken() { throw new Error('On purpose'); }`;

interface Kind {
  type?: string;
  body?: string;
  edit(control: Locator, row: Locator): Promise<unknown>;
  stored: string;
  shows(control: Locator, row: Locator): Promise<void>;
}

const typed = (type: string, text: string, stored = text): Kind => ({
  type,
  edit: (control) => control.fill(text),
  stored,
  shows: (control) => expect(control).toHaveValue(text),
});

const ticked = (type: string, labels: string[], stored: string): Kind => ({
  type,
  body: options('red', 'green', 'blue'),
  async edit(control) {
    for (const label of labels) await control.getByLabel(label).check();
  },
  stored,
  shows: (control) => expect(control.locator('input:checked')).toHaveCount(labels.length),
});

const picked = (type: string, names: string[], stored: string): Kind => ({
  type,
  body: COUNTRIES,
  async edit(control, row) {
    await control.press('ArrowDown');
    for (const name of names) {
      await row.page().getByRole('combobox', { name: 'Filter options' }).fill(name);
      await row.page().keyboard.press('Enter');
    }
    if (type === 'multiselect') await row.page().keyboard.press('Escape');
  },
  stored,
  shows: (control) => expect(control).toContainText(names[0] ?? ''),
});

const uploaded = (type: string, name: string, buffer: Buffer): Kind => ({
  type,
  async edit(control, row) {
    await control.setInputFiles({ name, buffer, mimeType: 'application/octet-stream' });
    await expect(row).toContainText(name);
  },
  stored: `stores/2/${name}`,
  async shows(_, row) {
    await expect(row).toContainText(name);
    if (type === 'image') await expect(row.getByAltText('Preview')).not.toHaveJSProperty('naturalWidth', 0);
  },
});

const KINDS: Record<string, Kind> = {
  text: typed('text', ' a <b> '),
  textarea: typed('textarea', 'one\ntwo'),
  editor: typed('editor', '<p>Hi</p>'),
  time: typed('time', '07:05:09', '07,05,09'),
  date: typed('date', '2024-02-29'),
  datetime: typed('datetime', '2024-02-29T07:05:09', '2024-02-29 07:05:09'),
  color: typed('color', '#1a73e8'),
  unknown: typed('Acme\\Gizmo', 'kept'),
  multiline: {
    ...typed('multiline', 'Main Street 1', 'Main Street 1\nBack door'),
    async edit(control, row) {
      await control.fill('Main Street 1');
      await row.getByLabel('Line 2').fill('Back door');
    },
  },
  select: { ...typed('select', '1'), body: YES_NO, edit: (control) => control.selectOption('Yes') },
  free_select: {
    ...typed('select', 'xl'),
    body: source('Sizes'),
    async edit(control, row) {
      await expect(control.locator('optgroup')).toHaveAttribute('label', 'Post › Small');
      await row.getByRole('button', { name: 'Type it instead' }).click();
      await row.page().keyboard.type('xl');
    },
  },
  long_select: picked('select', ['Norway'], 'NO'),
  long_multiselect: picked('multiselect', ['Sweden', 'Norway'], 'NO,SE'),
  multiselect: ticked('multiselect', ['Blue', 'Red'], 'red,blue'),
  checkboxes: ticked('checkboxes', ['Green'], 'green'),
  radios: ticked('radios', ['Blue'], 'blue'),
  checkbox: {
    type: 'checkbox',
    edit: (control) => control.check(),
    stored: '1',
    shows: (control) => expect(control).toBeChecked(),
  },
  secret: { ...typed('obscure', 'hush'), shows: (control) => expect(control).toHaveAttribute('placeholder', /saved/) },
  long_secret: {
    ...typed('textarea', 'one\ntwo'),
    body: '<backend_model>Magento\\Config\\Model\\Config\\Backend\\Encrypted</backend_model>',
    shows: (control) => expect(control).toHaveAttribute('placeholder', /saved/),
  },
  file: uploaded('file', 'terms.pdf', Buffer.from('%PDF-1.4')),
  image: uploaded('image', 'logo.png', png()),
  drawing: uploaded('image', 'logo.svg', Buffer.from(SVG)),
  import: uploaded('import', 'rates.csv', Buffer.from('NO,5')),
  plug_in: {
    body: frontend('Counter'),
    edit: (control) => control.click(),
    stored: '1',
    shows: (control) => expect(control).toHaveText('1'),
  },
};

const app = useApp({
  system: [
    section(
      'all',
      group('types', [
        OPEN,
        ...Object.entries(KINDS).map(([id, { type, body }]) => field(id, { type, body })),
        ...['label', 'note', 'link', 'heading', 'hidden', 'button', 'export'].map((type) => field(type, { type })),
        field('stamp', { body: frontend('Magento\\Config\\Block\\System\\Config\\Form\\Field\\Datetime') }),
        field('zones', { body: TABLE + frontend('Zones') }),
      ]),
    ),
    section('ship', [
      group('bike', [
        OPEN,
        field('on', { type: 'select', body: YES_NO }),
        field('bands', { body: TABLE + dependsOn('on', '1') }),
      ]),
      group('van', [
        OPEN,
        field('bands', { body: TABLE }),
        field('zones', { body: TABLE + frontend('Zones') }),
        field('blank', { body: TABLE }),
      ]),
    ]),
    section(
      'look',
      group('mail', [
        OPEN,
        field('logo', { type: 'image' }),
        field('name'),
        field('greet', { type: 'button', body: frontend('Greet') }),
        field('key', { type: 'obscure' }),
        field('page', { type: 'editor' }),
      ]),
    ),
    section(
      'place',
      group('seat', [
        OPEN,
        field('country_id', { type: 'select', body: COUNTRIES }),
        field('region_id'),
        field('served', { type: 'multiselect', body: COUNTRIES }),
      ]),
    ),
    section('odd', group('one', [OPEN, field('broken', { body: frontend('Broken') })])),
  ],
  config: defaults({
    'look/mail/logo': 'plain.png',
    'ship/bike/on': '1',
    'ship/van/bands/near/upto': '5',
    'ship/van/bands/near/fee': '10',
    'ship/van/bands/far/upto': '50',
    'ship/van/bands/far/fee': '30',
    'all/types/link': 'https://example.com/help',
    'all/types/stamp': '1700000000',
  }),
  files: { 'modules/Test_Shop/etc/plugin.ts': PLUGIN, 'modules/Test_Shop/etc/plugin.browser.tsx': BROWSER_PLUGIN },
});

const rowOf = (page: Page, path: string) => page.locator(`[data-path="${path}"]`);
const inheritBox = (row: Locator) => row.getByRole('checkbox', { name: /^Use (Default|Website)/ });
const cellsOf = (row: Locator) =>
  row.getByRole('textbox').evaluateAll((inputs) => inputs.map((input) => (input as HTMLInputElement).value));

async function save(page: Page, says = /Saved/) {
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect(page.getByRole('status').filter({ hasText: says })).toBeVisible();
}

async function rowsUnder(section: string) {
  return Object.keys(await app.rows()).filter((key) => key.includes(` ${section}/`));
}

async function expectUniqueIds(page: Page) {
  const ids = await page.locator('[id]').evaluateAll((elements) => elements.map(({ id }) => id));
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
}

test('for each type, a change saves, reloads and inherits', async ({ page }) => {
  test.slow();
  const errors = watchErrors(page);
  const kinds = Object.entries(KINDS).map(([id, kind]) => {
    const row = rowOf(page, `all/types/${id}`);
    const control = row.getByLabel(new RegExp(`^${id.replace('_', ' ')}$`, 'i'));
    return { ...kind, path: `all/types/${id}`, row, control };
  });
  await app.open(page, '/config/all?store=oslo');
  for (const { row, control, edit } of kinds) {
    await expect(control).toBeDisabled();
    await inheritBox(row).uncheck();
    await edit(control, row);
  }
  await save(page);
  for (const { path, stored } of kinds) expect([path, await app.get(path, 'oslo')]).toEqual([path, stored]);

  await app.open(page, '/config/all?store=oslo');
  for (const { row, control, shows } of kinds) await shows(control, row);
  await save(page, /nothing to save/);
  await expectUniqueIds(page);
  await expectAccessibleEverywhere(page);

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download CSV' }).click();
  expect((await download).suggestedFilename()).toBe('rates.csv');
  const served = await page.request.get(`${app.url}/uploads/all/types/drawing?scope=${app.at('oslo')}`);
  expect(served.headers()).toMatchObject({
    'content-security-policy': expect.stringMatching(/^sandbox;/),
    'content-disposition': 'attachment; filename="logo.svg"',
  });

  for (const { row } of kinds) await inheritBox(row).check();
  await save(page);
  expect(await rowsUnder('all')).toEqual([]);
  expect(errors).toEqual([]);
});

test('a refused upload, a button and a preview leave an image as it is', async ({ page }) => {
  await app.open(page, '/config/look?store=oslo');
  await inheritBox(rowOf(page, 'look/mail/name')).uncheck();
  await page.getByLabel('Name', { exact: true }).fill('Oslo');
  await page.getByRole('button', { name: 'Say hello' }).click();
  await expect(page.getByText('Hello, Oslo')).toBeVisible();
  await save(page);

  await app.open(page, '/config/look');
  await page
    .getByLabel('Logo')
    .setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer: Buffer.alloc(200_000, 'x') });
  await expect(rowOf(page, 'look/mail/logo').getByRole('alert')).toContainText('a.png is not an image');
  const editor = rowOf(page, 'look/mail/page');
  await editor.getByRole('textbox').fill('<p onclick="x()"><b>Bold</b><script>x()</script><br>line</p>');
  await editor.getByRole('button', { name: 'Preview' }).click();
  expect(await editor.locator('p:has(b)').evaluate((element) => element.outerHTML)).toBe('<p><b>Bold</b><br>line</p>');
  await save(page);

  expect((await rowsUnder('look')).sort()).toEqual(['default look/mail/page', 'oslo look/mail/name']);
  expect(await app.get('look/mail/logo', 'oslo')).toBe('plain.png');
});

test('a secret is kept, replaced by several lines, and cleared', async ({ page }) => {
  await app.set('look/mail/key', 'first', 'south');
  await app.open(page, '/config/look?website=south');
  const row = rowOf(page, 'look/mail/key');
  await expect(page.locator('input[type=password]')).toHaveCount(0);
  await row.getByRole('button', { name: 'Replace' }).click();
  await expect(page.locator('input[type=password]:focus')).toHaveAttribute('autocomplete', 'new-password');
  await page.keyboard.type('x');
  await page.keyboard.press('Backspace');
  await save(page, /nothing to save/);

  await row.getByRole('button', { name: 'Enter several lines' }).click();
  await page.keyboard.insertText(PEM);
  await save(page);
  expect(await app.get('look/mail/key', 'porto')).toBe(PEM);
  await row.getByRole('button', { name: 'Clear' }).click();
  await save(page);
  expect(await app.get('look/mail/key', 'porto')).toBe('');
});

test('a region is a list or text, as its country has it; an inherited list shows all its members', async ({ page }) => {
  await app.set('place/seat/country_id', 'US');
  await app.set('place/seat/served', 'AT,BE,CH,DE,DK,ES,FI,FR,IT,NL,NO,PT,SE');
  await app.open(page, '/config/place');
  await page.getByRole('combobox', { name: 'Region id' }).press('T');
  await page.getByRole('option', { name: 'Texas' }).click();
  await save(page);
  await app.open(page, '/config/place?store=oslo');
  await expect(page.getByRole('combobox', { name: 'Region id' })).toHaveText('Texas');
  await page.getByText('Show all 13').click();
  await expect(page.getByText('Spain, Sweden, Switzerland')).toBeVisible();

  await inheritBox(rowOf(page, 'place/seat/country_id')).uncheck();
  await picked('select', ['Antarctica'], 'AQ').edit(
    page.getByLabel('Country id'),
    rowOf(page, 'place/seat/country_id'),
  );
  await page.getByRole('textbox', { name: 'Region id' }).fill('Ross Island');
  await save(page);
  expect(await app.get('place/seat/region_id', 'oslo')).toBe('Ross Island');
});

test('a plug-in field that fails is edited as text', async ({ page }) => {
  await app.open(page, '/config/odd');
  await page.getByRole('textbox', { name: 'Broken' }).fill('by hand');
  await save(page);
  expect(await app.get('odd/one/broken')).toBe('by hand');
});

test('a hidden table keeps its rows', async ({ page }) => {
  const stored = 'a:3:{i:7;a:1:{s:4:"upto";s:1:"a";}i:2;a:1:{s:4:"upto";s:1:"b";}i:5;a:1:{s:4:"upto";s:1:"c";}}';
  await app.set('ship/bike/bands', stored);
  await app.open(page, '/config/ship');
  await page.getByLabel('On', { exact: true }).selectOption('No');
  await save(page);
  await app.open(page, '/config/ship');
  await page.getByLabel('On', { exact: true }).selectOption('Yes');
  await expect.poll(() => cellsOf(rowOf(page, 'ship/bike/bands'))).toEqual(['a', 'b', 'c']);
  await save(page);
  expect(await app.get('ship/bike/bands')).toBe(stored);
});

test('rows from nested XML are added to, reordered and removed at a website', async ({ page }) => {
  await app.open(page, '/config/ship?website=north');
  const table = rowOf(page, 'ship/van/bands');
  await expect.poll(() => cellsOf(table)).toEqual(['5', '10', '50', '30']);
  await save(page, /nothing to save/);

  await inheritBox(table).uncheck();
  await table.getByRole('button', { name: 'Add row' }).click();
  await page.keyboard.type('1');
  await table.getByRole('button', { name: 'Move row 3 up' }).press('Enter');
  await page.keyboard.press('Enter');
  await expect(table.getByRole('button', { name: 'Move row 1 down' })).toBeFocused();
  await save(page);
  expect(await app.get('ship/van/bands', 'north')).toMatch(/^\{"_\d+_\d+":\{"upto":"1","fee":""\},"near":.*"far":/);
  expect(Object.keys(JSON.parse((await app.get('ship/van/bands', 'south')) ?? ''))).toEqual(['near', 'far']);

  await table.getByRole('button', { name: 'Remove row 1' }).focus();
  for (let row = 0; row < 3; row++) await page.keyboard.press('Enter');
  await save(page);
  expect(await app.get('ship/van/bands', 'north')).toBe('[]');
});

test('of two tables stored as lists, only the edited one is written, once its cells pass', async ({ page }) => {
  const bands = '[{"upto": "1"}, {"upto": "2"}]';
  await app.set('ship/van/bands', bands, 'porto');
  await app.set('ship/van/zones', '[{"zone":"eu","fee":"1"},{"zone":"us","days":["tu"],"fee":"2"}]', 'porto');
  await app.open(page, '/config/ship?store=porto');
  const zones = rowOf(page, 'ship/van/zones');
  await zones.getByRole('button', { name: 'Remove row 1' }).click();
  await expect(zones.getByRole('combobox', { name: 'Zone row 1' })).toHaveValue('us');
  await zones.getByRole('combobox', { name: 'Days row 1' }).click();
  await page.getByRole('option', { name: 'Monday' }).click();
  await page.keyboard.press('Escape');
  await zones.getByRole('textbox', { name: 'Fee row 1' }).fill('much');
  await page.getByRole('button', { name: 'Save Config' }).click();
  await expect(zones.getByRole('textbox', { name: 'Fee row 1' })).toHaveAttribute('aria-invalid', 'true');
  await expectUniqueIds(page);
  await expectAccessibleEverywhere(page);

  await zones.getByRole('textbox', { name: 'Fee row 1' }).fill('2.5');
  await save(page, /Saved 1 change/);
  expect(await app.get('ship/van/zones', 'porto')).toBe('[{"zone":"us","days":["mo","tu"],"fee":"2.5"}]');
  expect(await app.get('ship/van/bands', 'porto')).toBe(bands);
});

test('the admin names the columns that nothing declares', async ({ page }) => {
  await app.open(page, '/config/ship');
  const table = rowOf(page, 'ship/van/blank');
  await table.getByRole('button', { name: 'Add column' }).click();
  await page.getByLabel('Column name').fill('__proto__');
  await page.keyboard.press('Enter');
  await table.getByRole('button', { name: 'Add row' }).click();
  await page.keyboard.type('a/b');
  await save(page);
  expect(await app.get('ship/van/blank')).toContain(':{"__proto__":"a\\/b"}}');
});
