import { describe, expect, test } from 'vitest';
import { SOURCE, testSchema, xmlField } from '../../../test/schema.ts';
import { group, section } from '../../../test/xml.ts';
import { valuesOf } from '../options/to-options.ts';

const COUNTRY = 'Magento\\Directory\\Model\\Config\\Source\\Country';
const ALL_REGIONS = 'Magento\\Directory\\Model\\Config\\Source\\Allregion';
const TAX_REGIONS = 'Magento\\Tax\\Model\\System\\Config\\Source\\Tax\\Region';
const address = [xmlField('country_id', 'select', { source_model: COUNTRY }), xmlField('region_id')];

const { schema, context, options } = await testSchema({
  fields: [
    ...address,
    xmlField('letter', 'select', { source_model: `${SOURCE}Email\\Template` }),
    xmlField('country', 'select', { source_model: COUNTRY }),
    xmlField('region', 'select', {
      source_model: TAX_REGIONS,
      frontend_model: 'tax/adminhtml_frontend_region_updater',
    }),
  ],
  system: section('trans_email', [group('ident_sales', xmlField('name')), group('ident_press', xmlField('name'))]),
});
const listOf = async (source: string, values = {}, multiple = false) =>
  (await schema.sourceOptions(source, context(values), { multiple })).options;

test.each([
  ['Yesno', 'yesno', ['1', '0']],
  ['Nooptreq', 'nooptreq', ['', 'opt', 'req']],
  ['Web\\Redirect', 'web_redirect', ['0', '1', '301']],
  ['Design\\Robots', 'design_robots', ['INDEX,FOLLOW', 'NOINDEX,FOLLOW', 'INDEX,NOFOLLOW', 'NOINDEX,NOFOLLOW']],
  ['Locale\\Weekdays', 'locale_weekdays', [...'0123456']],
  ['Locale\\Weekdaycodes', 'locale_weekdaycodes', ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat']],
  ['Store', 'store', ['2']],
  ['Website', 'website', ['1']],
  ['Email\\Identity', 'email_identity', ['sales', 'press']],
])('%s has the same values under its Magento 1 name', async (name, old, values) => {
  expect(valuesOf(await listOf(SOURCE + name))).toEqual(values);
  expect(valuesOf(await listOf(`adminhtml/system_config_source_${old}`))).toEqual(values);
});

test.each([
  `\\${SOURCE}Yesno`,
  `${SOURCE}YesNo`,
  `${SOURCE}Yesno::toOptionArray`,
  'Mage_Adminhtml_Model_System_Config_Source_Yesno',
])('%s is the same list as Yesno', async (name) => {
  expect(await listOf(name)).toBe(await listOf(`${SOURCE}Yesno`));
});

test('countries begin with an empty option, except in a multiselect, and are named in the admin language', async () => {
  expect((await listOf(COUNTRY))[0]?.value).toBe('');
  expect(valuesOf(await listOf(COUNTRY, {}, true))).toEqual(expect.arrayContaining(['NO', 'SJ']));
  expect(valuesOf(await listOf(COUNTRY, {}, true))).not.toContain('');
  expect((await options('country_id', {}, { locale: 'de_DE' }))?.options).toContainEqual({
    value: 'NO',
    label: 'Norwegen',
  });
  expect((await options('country_id', {}, { locale: '??' }))?.options).toContainEqual({ value: 'NO', label: 'Norway' });
});

test('currencies are the installed ones, or all when there is no such list', async () => {
  const list = await schema.sourceOptions(
    `${SOURCE}Locale\\Currency`,
    context({ 'system/currency/installed': 'USD,EUR' }),
  );
  expect([valuesOf(list.options), list.dependsOn]).toEqual([['EUR', 'USD'], ['system/currency/installed']]);
  expect(valuesOf(await listOf(`${SOURCE}Locale\\Currency`))).toEqual(expect.arrayContaining(['NOK', 'EEK']));
});

test('locales and time zones go by their current names', async () => {
  expect(await listOf(`${SOURCE}Locale`)).toContainEqual({ value: 'de_CH', label: 'German (Switzerland)' });
  const zones = valuesOf(await listOf(`${SOURCE}Locale\\Timezone`));
  expect(zones).toEqual(expect.arrayContaining(['UTC', 'Asia/Kolkata', 'Europe/Kyiv', 'Europe/Oslo']));
  expect(zones).not.toContain('Asia/Calcutta');
});

test('an email template is named after its field, and the list is open', async () => {
  expect(await options('letter')).toMatchObject({ options: [{ value: 'shop_main_letter' }], strict: false });
});

describe('a region follows its country', () => {
  const withCatalogue = (catalogue: object) =>
    testSchema({ fields: address, files: { 'modules/options.json': JSON.stringify(catalogue) } });

  test('as a list or as free text', async () => {
    const list = await options('region_id', { country_id: 'US' });
    expect(list?.options).toContainEqual({ value: 'US-CA', label: 'California' });
    expect(list?.dependsOn).toEqual(['shop/main/country_id']);
    expect((await options('region_id', { country_id: 'GB' }))?.options).toEqual([]);
    expect((await options('region_id'))?.options).toEqual([]);
  });

  test('with 0 for any region in a tax setting', async () => {
    expect(valuesOf((await options('region', { country: 'CA' }))?.options ?? []).slice(0, 2)).toEqual(['0', 'CA-AB']);
  });

  test('by the numbers of a catalogue that groups them', async () => {
    const shop = await withCatalogue({ [ALL_REGIONS]: [{ label: 'Norway', value: [{ value: 901, label: 'Troms' }] }] });
    expect((await shop.options('region_id', { country_id: 'NO' }))?.options).toEqual([
      { value: '901', label: 'Troms' },
    ]);
    expect((await shop.options('region_id', { country_id: 'US' }))?.options).toEqual([]);
  });

  test('by the order of a flat catalogue, whatever it calls those in between', async () => {
    const labels = ['Alabama', 'Somewhere', 'Wyoming', 'Ain', 'Quelque part', "Val-d'Oise", 'Texas'];
    const shop = await withCatalogue({ [TAX_REGIONS]: labels.map((label, at) => ({ value: at + 1, label })) });
    const idsOf = async (country_id: string) =>
      valuesOf((await shop.options('region_id', { country_id }))?.options ?? []);
    expect(await idsOf('US')).toEqual(['1', '2', '3', '7']);
    expect(await idsOf('FR')).toEqual(['4', '5', '6']);
  });

  test("and keeps a shop's number that no catalogue explains", async () => {
    const { check } = await testSchema({ fields: address });
    expect((await check('region_id', '12', { country_id: 'US' })).value).toBe('12');
  });

  test('by the numbers of a flat catalogue, in which a name may occur twice', async () => {
    const canada = (await options('region_id', { country_id: 'CA' }))?.options ?? [];
    const flat = [{ value: 900, label: 'Alberta' }, ...canada.map(({ label }, at) => ({ value: 60 + at, label }))];
    const shop = await withCatalogue({ [TAX_REGIONS]: flat });
    const regions = (await shop.options('region_id', { country_id: 'CA' }))?.options ?? [];
    expect(valuesOf(regions)).toEqual(canada.map((_, at) => String(60 + at)));
  });
});
