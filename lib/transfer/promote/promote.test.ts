import { Readable } from 'node:stream';
import { beforeAll, describe, expect, test } from 'vitest';
import { KEY, openTestApi, PHONE } from '../../../test/api.ts';
import { LIST_CLASSES, LIST_FIELDS, listTables } from '../../../test/list-tables.ts';
import { magentoDump } from '../../../test/magento-dump.ts';
import { admin, openTestShop, type TestShop } from '../../../test/shop.ts';
import { field, group, options, section } from '../../../test/xml.ts';
import type { Change } from '../../config/index.ts';
import { DEFAULT_SCOPE } from '../../scope/index.ts';
import { importFiles } from '../import/import-files.ts';
import { readSource } from '../import/read-source.ts';
import { environmentRules } from './environment-rules.ts';
import { type PromotionOptions, planPromotion, type Source } from './plan-promotion.ts';
import { namedRemote, readRemote, remoteAt, remoteNames } from './sources.ts';

const read = async ({ shop }: TestShop, text: string, file = 'staging.sql') => ({
  files: [
    await readSource(Readable.from([Buffer.from(text)]), { file, schema: shop.snapshot.schema, environment: {} }),
  ],
});

async function promoted({ shop }: TestShop, source: Source, given?: PromotionOptions) {
  const plan = await planPromotion(shop, admin, source, given);
  const imported = await importFiles(shop, admin, plan.files, { dryRun: true, leaveOut: plan.leaveOut });
  const lines = (changes: readonly Change[]) =>
    changes
      .map(({ scope, path, after }) => `${shop.snapshot.stores.describe(scope).code ?? '-'} ${path}=${after}`)
      .sort();
  return { plan, imported, goes: lines(imported.changes), held: lines(plan.held), lacking: lines(plan.lacking) };
}

describe('what belongs to one environment', () => {
  let reasonFor: ReturnType<typeof environmentRules>;
  beforeAll(async () => {
    const mark = (argument: string) =>
      `<argument name="${argument}"><item name="van/a/${argument[0]}">1</item></argument>`;
    const { shop } = await openTestShop({
      stores: false,
      system: section(
        'van',
        group('a', [
          field('key', { type: 'obscure' }),
          field('mode', { type: 'select', body: options('test', 'live') }),
          field('size', { type: 'select', body: options('small', 'large') }),
          field('trial', { label: 'Use the Sandbox' }),
        ]),
      ),
      files: {
        'modules/Test_Shop/etc/di.xml': `<config><type name="Magento\\Config\\Model\\Config\\TypePool"><arguments>${mark('environment')}${mark('sensitive')}</arguments></type></config>`,
      },
    });
    reasonFor = environmentRules(shop);
  });

  test.each([
    ['van/a/key', 'x', /secret/],
    ['web/secure/base_url', '{{unsecure_base_url}}', /address/],
    ['van/a/hook', 'https://staging.example.com/hook', /address/],
    ['web/cookie/cookie_domain', '.example.com', /cookies/],
    ['carriers/dhl/sandbox_mode', '1', /sandbox/],
    ['carriers/ups/is_account_live', '0', /sandbox/],
    ['van/a/testMode', '1', /sandbox/],
    ['van/a/mode', 'test', /sandbox/],
    ['van/a/trial', '1', /sandbox/],
    ['carriers/dhl/debug', '1', /debugging/],
    ['design/search_engine_robots/default_robots', 'NOINDEX,NOFOLLOW', /search engines/],
    ['dev/debug/template_hints_storefront', '1', /hints/],
    ['catalog/search/opensearch_server_hostname', 'search-2', /server/],
    ['van/a/e', '1', /one environment/],
    ['van/a/s', '1', /sensitive/],
    ['van/a/size', 'large', /^$/],
    ['catalog/seo/product_url_suffix', '.htm', /^$/],
    ['web/cookie/cookie_lifetime', '60', /^$/],
    ['payment/cashondelivery/title', 'See https://example.com/terms', /^$/],
    ['blog/latest/support', '1', /^$/],
  ])('%s = %s', async (path, after, reason) => {
    expect((await reasonFor({ path, scope: DEFAULT_SCOPE, before: undefined, after })) ?? '').toMatch(reason);
  });
});

test('stores go by code, and what the source lacks is offered', async () => {
  const t = await openTestShop({
    system: section(
      'a',
      group(
        'b',
        ['c', 'd', 'debug'].map((id) => field(id)),
      ),
    ),
  });
  for (const code of ['oslo', 'porto']) await t.set('a/b/d', 'ours', code);
  await t.set('a/b/debug', '1');
  const idOfPorto = t.shop.snapshot.stores.views.find(({ code }) => code === 'porto')?.id ?? 0;
  const source = await read(
    t,
    magentoDump([
      ['stores', 9, 'a/b/c', 'rain'],
      ['stores', idOfPorto, 'a/b/c', 'a leftover'],
      ['stores', 7, 'a/b/debug', '1'],
    ]),
  );

  const plain = await promoted(t, source);
  expect(plain).toMatchObject({
    goes: ['bergen a/b/c=rain'],
    held: ['- a/b/debug=undefined', 'oslo a/b/debug=1'],
    // The source has no porto, and so has removed nothing there.
    lacking: ['oslo a/b/d=undefined'],
    imported: { storeChanges: [], skipped: [{ path: 'a/b/c' }] },
  });
  expect((await promoted(t, source, { prune: true })).goes).toEqual(['bergen a/b/c=rain', 'oslo a/b/d=undefined']);
  const ticked = await promoted(t, source, { paths: ['a/b/debug'], take: () => true });
  expect(ticked.goes).toEqual(plain.held);
  await expect(promoted(t, source, { paths: ['a/typo'] })).rejects.toThrow('no setting at or under a/typo');
});

test('ids are translated by name where both lists are known, and pointed out otherwise', async () => {
  const table = '<frontend_model>Magento\\CatalogInventory\\Block\\Adminhtml\\Form\\Field\\Minsaleqty</frontend_model>';
  const t = await openTestShop({
    system: [LIST_FIELDS, section('stock', group('cart', field('least', { body: table })))],
    files: LIST_CLASSES,
    stores: false,
  });
  const theirs = listTables({
    cms_page: ['page_id title identifier', [4, 'About us', 'about'], [6, 'Om oss', 'about']],
    customer_group: ['customer_group_id customer_group_code', [1, 'Trade'], [2, 'Clubs'], [3, 'Staff']],
    tax_class: ['class_id class_name class_type', [3, 'Goods', 'PRODUCT']],
    email_template: ['template_id template_code', [1, 'Friendly hello']],
    theme: ['theme_id theme_path theme_title area type', [4, 'Acme/bright', 'Renamed', 'frontend', 0]],
    directory_country_region: ['region_id country_id code default_name', [900, 'US', 'CA', 'California']],
  });
  const given = {
    page: 'about|6',
    groups: '1,2',
    group: '3',
    product_tax: '3',
    letter: '1',
    theme: '4',
    region: '900',
  };
  const source = await read(
    t,
    magentoDump([
      ...Object.entries(given).map(([id, value]): Parameters<typeof magentoDump>[0][0] => [
        'default',
        0,
        `desk/lists/${id}`,
        value,
      ]),
      ['default', 0, 'stock/cart/least', '{"1":2,"32000":1}'],
    ]) + theirs,
  );

  const blind = await promoted(t, source);
  expect(blind.goes).toContain('- desk/lists/theme=4');
  expect([...blind.plan.remarks.values()].filter((remark) => remark.startsWith('It holds an id'))).toHaveLength(8);
  expect(blind.imported.listChanges).toEqual([]);

  await importFiles(
    t.shop,
    admin,
    (await read(t, magentoDump([['default', 0, 'desk/lists/letter', '6']]) + listTables())).files,
  );
  const { goes, plan } = await promoted(t, source);
  expect(goes.map((line) => line.split('/').at(-1))).toEqual([
    'groups=5,4',
    'page=about|10',
    'product_tax=2',
    'region=12',
    'theme=7',
    'least={"5":2,"32000":1}',
  ]);
  expect(plan.held).toMatchObject([{ after: '3', reason: "This shop's customer groups have no match for “Staff”." }]);
});

test('another storescope tells as much as its token may read', async () => {
  const [staging, live] = [await openTestApi(), await openTestApi()];
  await staging.set(PHONE, '200', 'oslo');
  await staging.set(KEY, 'staging-key');
  await live.set(KEY, 'live-key');
  await live.set('pay/card/title', 'Ours');
  const from = (token: string) => readRemote(remoteAt(staging.url.replace('//', `//${token}@`)));

  const whole = await promoted(live, await from(staging.token), { prune: true });
  expect(whole.goes).toEqual(['- pay/card/title=undefined', `oslo ${PHONE}=200`]);
  expect(whole.plan.held.map(({ after }) => live.shop.keys.decrypt(after ?? ''))).toEqual(['staging-key']);

  const blind = await promoted(live, await from((await staging.newToken()).token), { prune: true });
  expect(blind).toMatchObject({ goes: whole.goes, held: [], imported: { skipped: [{ path: KEY }] } });

  await expect(from('wrong')).rejects.toThrow('does not accept the token');
  await expect(from((await staging.newToken({ sections: ['desk'] })).token)).rejects.toThrow(
    'not let this token export',
  );
  staging.setAway(true);
  await expect(from(staging.token)).rejects.toThrow('cannot be reached');
});

test('a source is named by a variable, whose token no message shows', () => {
  const environment = { STORESCOPE_SOURCE_STAGING: 'https://hush@staging.test', STORESCOPE_SOURCE_BAD: 'ftp://hush@x' };
  expect(remoteNames(environment)).toEqual(['bad', 'staging']);
  expect(namedRemote(environment, 'Staging')).toEqual({
    name: 'staging',
    token: 'hush',
    url: new URL('https://staging.test'),
  });
  expect(() => namedRemote(environment, 'bad')).toThrow(/^STORESCOPE_SOURCE_BAD must look like [^h]*https:..TOKEN/);
});
