import { beforeAll, expect, test } from 'vitest';
import { module1, module2 } from '../../test/modules.ts';
import { actorWith, admin, openTestShop } from '../../test/shop.ts';
import { WIDGETS_XML } from '../../test/widgets.ts';
import { Resource } from '../access/index.ts';
import type { Shop } from '../config/index.ts';
import type { Widget } from '../schema/index.ts';
import { completeValues } from './complete-values.ts';
import { buildDirective, listWidgets, openDirective, openWidget } from './index.ts';

const OLD = `<widgets><note type="acme/note"><name>Old note</name><parameters>
  <text><visible>1</visible><label>Text</label><type>textarea</type><value>Hello</value><sort_order>9</sort_order></text>
  <count><visible>1</visible><type>select</type><values><none><value>0</value><label>None</label></none></values></count>
  <size><value>5</value><depends><count><value>1</value></count></depends></size>
</parameters></note></widgets>`;
const LATER = `<widgets><widget id="promo"><parameters><parameter name="look"><options>
  <option name="loud" value="loud" selected="true"><label>Loud</label></option>
</options></parameter></parameters></widget></widgets>`;

let shop: Shop;
const build = (id: string, values: Record<string, string>) =>
  buildDirective(shop, admin, { id, values: Object.entries(values) });

beforeAll(async () => {
  const older = Object.entries(module1('Acme_Old', { files: { 'etc/widget.xml': OLD } })).map(([name, text]) => [
    `modules/old/${name}`,
    text,
  ]);
  const files = {
    'modules/Test_Shop/etc/widget.xml': WIDGETS_XML,
    'modules/Test_Shop/i18n/de_DE.csv': 'Promo strip,Aktionsleiste',
    'modules/options.json': JSON.stringify({ 'Test\\Shop\\Block\\PageChooser': [{ value: '4', label: 'About us' }] }),
    ...module2('Zed_Later', { folder: 'modules/Later', files: { 'etc/widget.xml': LATER } }),
    ...Object.fromEntries(older),
  };
  ({ shop } = await openTestShop({ system: '', files, stores: false }));
});

test("lists both dialects by label, in the admin's language, to those who have the right", async () => {
  const german = { ...actorWith({ [Resource.widgets]: 'read' }), locale: 'de_DE' };
  expect((await listWidgets(shop, german)).map(({ label }) => label)).toEqual([
    'Aktionsleiste',
    'Item list',
    'Old note',
  ]);
  await expect(buildDirective(shop, actorWith({}), { id: 'note', values: [] })).rejects.toMatchObject({
    code: 'forbidden',
  });
});

test('a form has merged options, defaults, and the choices of a known chooser', async () => {
  expect((await openWidget(shop, admin, 'promo')).parameters).toMatchObject([
    { path: 'headline', rules: ['required-entry'], value: '' },
    { path: 'look', value: 'loud', choices: { options: { length: 3 }, freeEntry: false } },
    { path: 'hours', depends: [{ path: 'look', values: ['timer'] }] },
    { path: 'page_id', control: { type: 'select' }, choices: { options: [{ label: 'About us' }] }, value: '' },
    { path: 'template', isVisible: false, value: 'promo.phtml' },
  ]);
  expect((await openWidget(shop, admin, 'list')).parameters[0]).toMatchObject({ value: '1' });
});

test('a hidden parameter is neither checked nor written, and an invisible one carries its default', async () => {
  expect(await build('promo', { hours: '4', headline: 'Hi' })).toBe(
    '{{widget type="Test\\Shop\\Block\\Promo" headline="Hi" look="loud" template="promo.phtml"}}',
  );
  await expect(build('promo', { headline: ' ', look: 'timer', 'a b': '1' })).rejects.toMatchObject({
    problems: [{ path: 'headline' }, { path: 'hours' }, { path: 'a b' }],
  });
});

test('generated values are made once, and a directive is rebuilt as it was', async () => {
  const directive = await build('list', { show_pager: '1', condition: '{ "1": {"v": "a b"},\n "1--1": 2, "2": 3 }' });
  expect(directive).toMatch(
    /unique_id="\w{32}" conditions_encoded="\^\[`1`:\^\[`v`:`a b`\^],`1--1`:2,`2`:3\^]" page_var_name="p[a-z]{5}"}}$/,
  );
  const { id, parameters, undeclared } = await openDirective(shop, admin, directive);
  expect(
    await buildDirective(shop, admin, {
      id,
      values: [...parameters.map(({ path, value }) => [path, value] as const), ...undeclared],
    }),
  ).toBe(directive);
  await expect(build('list', { condition: '{"1":' })).rejects.toThrow('not JSON');
});

test('what a directive lacks is empty, not its default', async () => {
  const { parameters } = await openDirective(shop, admin, '{{widget type="Test\\Shop\\Block\\Promo"}}');
  expect(parameters.map(({ value }) => value)).toEqual(['', '', '', '', '']);
});

test('Magento 1 escapes nothing, fills an empty value, and leaves out 0', async () => {
  expect(await build('note', { text: '', count: '0' })).toBe('{{widget type="acme/note" text="Hello"}}');
  expect(await build('note', { text: 'a & b', count: '1' })).toBe(
    '{{widget type="acme/note" count="1" size="5" text="a & b"}}',
  );
  await expect(build('note', { text: 'say "hi"' })).rejects.toThrow('no escaping');
});

test('refuses a directive that could not be read back for its length', async () => {
  await expect(build('promo', { headline: '{'.repeat(30_000) })).rejects.toMatchObject({ code: 'too-large' });
});

test.each([
  { name: 'products_count', label: 'Products', initial: '10', isCount: true },
  { name: 'numOfItems', label: 'Items', initial: '', isCount: true },
  { name: 'shown', label: 'Number of posts', initial: '5', isCount: true },
  { name: 'discount', label: 'Discount', initial: '5', isCount: false },
  { name: 'limit', label: 'Limit', initial: 'all', isCount: false },
])('whether $name is a count: $isCount', ({ name, label, initial, isCount }) => {
  const parameter = { name, label, type: 'text', default: initial, isVisible: true, depends: [] };
  const complete = (value: string) => () =>
    completeValues({ parameters: [parameter] } as unknown as Widget, [[name, value]]);
  expect(complete('12')()).toEqual([[name, '12']]);
  if (isCount) expect(complete('abc')).toThrow(name);
  else expect(complete('abc')()).toEqual([[name, 'abc']]);
});
