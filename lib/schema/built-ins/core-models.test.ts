import { beforeAll, expect, test } from 'vitest';
import { module1, module2 } from '../../../test/modules.ts';
import { asking, BACKEND, testSchema, xmlField } from '../../../test/schema.ts';
import { scratch } from '../../../test/scratch.ts';
import { DEFAULT_SCOPE, makeTypeID, Type } from '../../scope/index.ts';
import { loadSchema } from '../index.ts';

const named = (name: string) => (name.includes('_') ? name : `Magento\\${name.replaceAll('/', '\\')}`);
const OLD = 'adminhtml/system_config_backend_';
const QUANTITIES = 'CatalogInventory/Model/System/Config/Backend/';

const BACKENDS: Record<string, string> = {
  lifetime: 'Backend/Model/Config/SessionLifetime/BackendModel',
  priority: 'Sitemap/Model/Config/Backend/Priority',
  leeway: 'TwoFactorAuth/Model/Config/Backend/Leeway',
  expiry: 'Customer/Model/Config/Backend/Password/Link/Expirationperiod',
  session: 'Security/Model/Config/Backend/Session/SessionSize',
  threshold: `${QUANTITIES}Minqty`,
  step: `${QUANTITIES}Qtyincrements`,
  backend_port: 'PageCache/Model/System/Config/Backend/Varnish',
  access_list: 'PageCache/Model/System/Config/Backend/AccessList',
  terms: 'Elasticsearch/Model/Config/Backend/MinimumShouldMatch',
  suffix: 'Catalog/Model/System/Config/Backend/Catalog/Url/Rewrite/Suffix',
  ips: 'Developer/Model/Config/Backend/AllowedIps',
  ups: 'Ups/Model/Config/Backend/UpsUrl',
  duo: 'TwoFactorAuth/Model/Config/Backend/Duo/ApiHostname',
  custom: 'Config/Model/Config/Backend/Admin/Custom',
  use_custom: 'Config/Model/Config/Backend/Admin/Usecustom',
  reasons: 'OrderCancellation/Model/Config/Backend/Reasons',
  tax: 'Tax/Model/Config/Notification',
  frequency: 'Backup/Model/Config/Backend/Cron',
  collect: 'Analytics/Model/Config/Backend/CollectionTime',
  symlink: `${OLD}symlink`,
};

const drawnBy = (id: string, type: string, frontend: string, more = {}) =>
  xmlField(id, type, { frontend_model: named(frontend), ...more });

const options = {
  fields: [
    ...Object.entries(BACKENDS).map(([id, name]) => xmlField(id, 'text', { backend_model: named(name) })),
    drawnBy('years', 'text', 'Catalog/Block/Adminhtml/Form/Renderer/Config/YearRange', {
      validate: 'validate-digits validate-number-range number-range-1000-9999',
    }),
    drawnBy('order', 'select', 'Catalog/Block/Adminhtml/Form/Renderer/Config/DateFieldsOrder'),
    drawnBy('year_start', 'select', 'Reports/Block/Adminhtml/Config/Form/Field/YtdStart'),
    drawnBy('month_start', 'select', 'Reports/Block/Adminhtml/Config/Form/Field/MtdStart'),
    drawnBy('minimum', 'text', 'CatalogInventory/Block/Adminhtml/Form/Field/Minsaleqty', {
      backend_model: named(`${QUANTITIES}Minsaleqty`),
    }),
    drawnBy('old_minimum', 'text', 'cataloginventory/adminhtml_form_field_minsaleqty', {
      backend_model: 'cataloginventory/system_config_backend_minsaleqty',
    }),
    drawnBy('base', 'text', 'Directory/Block/Adminhtml/Frontend/Currency/Base', {
      backend_model: `${BACKEND}Currency\\Base`,
    }),
    xmlField('merchant', 'select', { source_model: named('Paypal/Model/System/Config/Source/MerchantCountry') }),
  ],
  config:
    '<default><system><full_page_cache><default><backend_port>8080</backend_port></default></full_page_cache></system></default>',
  files: {
    'modules/options.json': JSON.stringify({
      [named('Customer/Model/Config/Source/Group')]: [
        { value: '', label: 'Choose' },
        { value: '2', label: 'Trade' },
      ],
    }),
  },
};

let t: Awaited<ReturnType<typeof testSchema>>;
beforeAll(async () => {
  t = await testSchema(options);
});

const minimums = (...rows: [string, string][]) =>
  JSON.stringify(rows.map(([group, quantity]) => ({ customer_group_id: group, min_sale_qty: quantity })));

test.each([
  ['years', '1990,2030', '1990,2030'],
  ['years', '1990', '1990,'],
  ['years', ',2030', ',2030'],
  ['order', 'y,m,d', 'y,m,d'],
  ['year_start', '04,6', '04,6'],
  ['year_start', '1,1', '1,1'],
  ['month_start', '31', '31'],
  ['minimum', '2.50', '2.5'],
  ['minimum', minimums(['32000', '3']), '3'],
  ['minimum', minimums(['32000', '1'], ['2', '10.0']), '{"32000":1,"2":10}'],
  ['minimum', '{"2":5,"0":1.5}', '{"2":5,"0":1.5}'],
  ['minimum', '[]', '[]'],
  ['old_minimum', minimums(['2', '2.5']), 'a:1:{i:2;d:2.5;}'],
  ['old_minimum', minimums(['32000', '4']), '4'],
  ['minimum', '{"32000":4}', '{"32000":4}'],
  ['lifetime', '60', '60'],
  ['priority', '0.25', '0.25'],
  ['expiry', '02', '2'],
  ['session', '', '256000'],
  ['session', '0', '0'],
  ['threshold', '2.7', '2'],
  ['backend_port', '', '8080'],
  ['terms', '2<-25% 9<-3', '2<-25% 9<-3'],
  ['suffix', '/', '/'],
  ['ips', '10.0.0.1, ::1,office', '10.0.0.1, ::1'],
  ['ups', 'https://onlinetools.ups.com/api', 'https://onlinetools.ups.com/api'],
  ['custom', 'https://admin.example.com', 'https://admin.example.com/'],
  ['custom', 'https://admin.example.com//', 'https://admin.example.com/'],
  ['merchant', 'NO', 'NO'],
])('%s stores %j as %j', async (id, given, stored) => {
  expect((await t.check(id, given)).value).toBe(stored);
});

test.each([
  ['years', '1990,30', /1000 to 9999/],
  ['years', '2030,1990', /ends before/],
  ['years', '1990,2000,2010', /2 values/],
  ['order', 'd,d,y', /not among/],
  ['year_start', '13,1', /Month/],
  ['year_start', '4', /Day/],
  ['month_start', '32', /not among/],
  ['minimum', '0', /above 0/],
  ['minimum', 'many', /table/],
  ['minimum', minimums(['2', '1'], ['2', '3']), /Row 2.*already/],
  ['minimum', '{"trade":3}', /by its id/],
  ['lifetime', '59', /60 to 31536000/],
  ['priority', '1.1', /0 to 1/],
  ['leeway', '30', /1 to 29/],
  ['expiry', '0', /at least 1/],
  ['threshold', '-1', /at least 0/],
  ['step', '1.5', /whole/],
  ['access_list', 'a;b', /host names/],
  ['terms', 'most', /percentage/],
  ['suffix', '.html#top', /without #/],
  ['ips', '10.0.0.0/8', /Ranges/],
  ['ups', 'https://notups.com/', /ups\.com/],
  ['duo', 'duo.example.com', /duosecurity/],
  ['use_custom', '1', /URL too/],
  ['reasons', '[]', /at least one/],
  ['symlink', '1', /no admin/],
  ['merchant', 'AF', /not among/],
])('%s refuses %j', async (id, given, says) => {
  await expect(t.check(id, given)).rejects.toThrow(says);
});

test('PayPal has merchants in 68 countries', async () => {
  expect((await t.options('merchant'))?.options.filter(({ value }) => value !== '')).toHaveLength(68);
});

test('a minimum is for all groups, for guests or for a group of the shop', async () => {
  const options = ['32000', '0', '2'].map((value) => ({ value }));
  expect(await t.control('minimum')).toMatchObject({ columns: [{ options }, { name: 'min_sale_qty' }] });
  expect((await t.check('minimum', '{"9":2}')).warnings).toEqual([expect.stringMatching(/"9" is not among/)]);
});

test('with multi-source inventory, the threshold may be below 0', async () => {
  const files = module2('Magento_InventoryConfiguration', { folder: 'modules/Inventory' });
  expect((await (await testSchema({ ...options, files })).check('threshold', '-2.5')).value).toBe('-2.5');
});

test('the base currency of a website counts only while prices are by website', async () => {
  const warnings = async (priceScope: string | null, scope = makeTypeID(Type.Website, 1)) =>
    (await t.check('base', 'EUR', { 'catalog/price/scope': priceScope }, { scope })).warnings;
  for (const global of ['0', null])
    expect(await warnings(global)).toEqual([expect.stringMatching(/prices are global/)]);
  expect([await warnings('1'), await warnings('0', DEFAULT_SCOPE)]).toEqual([[], []]);
});

test('Magento 1 has a switch for the output of each module', async () => {
  const shown = '<show_in_default>1</show_in_default>';
  const system = `<sections><advanced>${shown}<groups><modules_disable_output>${shown}
    <frontend_model>adminhtml/system_config_form_fieldset_modules_disableOutput</frontend_model>
    </modules_disable_output></groups></advanced></sections>`;
  const root = scratch({ ...module1('Mage_Adminhtml', { system }), ...module1('Acme_Poll') });
  const { schema, check } = asking(await loadSchema({ roots: [root], dataDir: scratch({}) }));
  expect([...schema.storagePaths]).toEqual(['advanced/modules_disable_output/Acme_Poll']);
  await expect(check('advanced/modules_disable_output/Acme_Poll', '2')).rejects.toThrow(/not among/);
});

test('the rows that Magento writes on the side', async () => {
  const also = async (id: string, value: string, values = {}) =>
    (await t.check(id, value, values)).also.map(
      (row) => `${row.path.replace('crontab/default/jobs/', '')}=${row.value}`,
    );
  expect(await also('collect', '02,05,00')).toEqual(['analytics_collect_data/schedule/cron_expr=05 02 * * *']);
  expect(await also('frequency', 'W', { enabled: '0' })).toEqual(['system_backup/schedule/cron_expr=']);
  expect(await also('frequency', 'W', { enabled: '1' })).toEqual(['system_backup/schedule/cron_expr=0 0 * * 1']);
  expect(await also('tax', '1')).toEqual([]);
  expect(await also('tax', '1', { 'tax/notification/ignore_discount': '1' })).toEqual([
    'tax/notification/ignore_discount=0',
  ]);
});
