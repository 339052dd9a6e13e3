import { beforeAll, describe, expect, test } from 'vitest';
import { actorWith, admin, openShopAt, openTestShop, type TestShop, type TestShopOptions } from '../../test/shop.ts';
import { defaults, dependsOn, ENCRYPTED, field, group, options, section, YES_NO } from '../../test/xml.ts';
import { changeStores, commit, Snapshot } from '../config/index.ts';
import { storeScope } from '../scope/index.ts';
import { applyEdit } from '../stores/index.ts';
import { examine } from './examine.ts';
import { acceptFindings, addedFindingsView, checkShop, checkupView, reopenFindings } from './index.ts';

const flag = (id: string, label?: string, more = '') => field(id, { type: 'select', label, body: YES_NO + more });
const choice = (id: string, ...values: string[]) => field(id, { type: 'select', body: options(...values) });
const REQUIRED = '<validate>required-entry</validate>';
const MODES = '<options><option label="Development">0</option><option label="Live">1</option></options>';

const system = [
  section(
    'desk',
    group('help', [
      flag('open'),
      field('seats', { body: '<validate>validate-digits</validate>' }),
      field('night_seats', { body: `<validate>validate-digits</validate>${dependsOn('open', '1')}` }),
      field('token', { type: 'obscure', body: ENCRYPTED }),
      field('motto', { body: REQUIRED }),
    ]),
  ),
  section('payment', [
    group('card', [
      flag('active'),
      flag('sandbox_flag'),
      flag('debug'),
      field('merchant', { body: REQUIRED }),
      flag('vault'),
      field('vault_id', { body: REQUIRED + dependsOn('vault', '1') }),
      field('gateway_url'),
      field('sandbox_url'),
    ]),
    group('acme_wallet', [flag('active')]),
    group('acme_gift', [flag('active')]),
    group('zed_general', [flag('enabled'), choice('type', 'test', 'live'), flag('debug')]),
    group('zed_bank', [flag('active'), field('iban', { body: REQUIRED })]),
    group('pal', [
      group('keys', [field('user'), field('nick', { body: '<frontend_class>not-required</frontend_class>' })]),
      flag('active', 'Active', '<requires><group id="keys"/></requires>'),
    ]),
  ]),
  section('acme', group('account', flag('mode', 'Live mode'))),
  section('carriers', group('post', [flag('active'), field('mode', { type: 'select', body: MODES })])),
  section('web', [
    group('unsecure', field('base_url')),
    group('secure', field('base_url')),
    group('cookie', field('cookie_domain')),
  ]),
  section('design', [group('head', flag('demonotice')), group('search_engine_robots', field('default_robots'))]),
  section('dev', [group('debug', flag('template_hints_storefront')), group('translate_inline', flag('active'))]),
  section('system', group('smtp', flag('disable'))),
  section('trans_email', [group('ident_sales', field('email')), group('ident_custom1', field('email'))]),
];
const config = defaults({
  'web/unsecure/base_url': 'https://shop.fjord.no/',
  'web/secure/base_url': '{{unsecure_base_url}}',
  'payment/acme_gift/active': '1',
  'payment/zed_general/type': 'test',
  'payment/zed_general/debug': '1',
  'payment/zed_bank/active': '1',
});

/** Keyed by `path`, or `code path`. */
type Values = Record<string, string | undefined>;

const open = (more: TestShopOptions = {}) => openTestShop({ system, config, ...more });

function writesOf({ at }: TestShop, values: Values) {
  return Object.entries(values).map(([key, value]) => {
    const [path = '', code] = key.split(' ').reverse();
    return { path, scope: code === 'gone' ? storeScope(99) : at(code), value };
  });
}

/** Past the form's checks, as an import goes. */
const put = (t: TestShop, values: Values) =>
  commit(t.shop, admin, () => ({ kind: 'import', writes: writesOf(t, values) }));

async function found({ shop }: Pick<TestShop, 'shop'>, actor = admin) {
  const { open: findings, snapshot } = await checkShop(shop, actor);
  return findings.map(({ severity, rule, scope, path }) => {
    const { code, type, name } = snapshot.stores.describe(scope);
    return `${severity} ${rule.name} ${type === 'default' ? '' : `${code ?? name} `}${path}`;
  });
}

describe('one shop, changed and changed back', () => {
  let t: TestShop;
  beforeAll(async () => {
    t = await open();
  });
  const CARD = { 'payment/card/active': '1', 'payment/card/merchant': 'M1' };
  const URL = 'web/unsecure/base_url';

  // biome-ignore format: one line a case
  test.each<[string, Values, string[]]>([
    ['a sound shop has none', {}, []],
    ['a value outside its options', { 'north desk/help/open': 'banana' }, ['error not-an-option north desk/help/open']],
    ['a broken rule, once for all that inherit it', { 'desk/help/seats': 'x', 'oslo desk/help/seats': '4' }, ['error invalid-value desk/help/seats']],
    ['a value that reaches no store view', { 'south desk/help/seats': 'x', 'porto desk/help/seats': '4' }, []],
    ['a hidden field only warns', { 'desk/help/night_seats': 'x' }, ['warning invalid-value desk/help/night_seats']],
    ['unless one store view shows it', { 'desk/help/night_seats': 'x', 'porto desk/help/open': '1' }, ['error invalid-value desk/help/night_seats']],
    ['a row of a missing store', { 'gone desk/help/seats': 'x' }, ['warning missing-store Store view 99 (deleted) desk/help/seats']],
    ['a row that no module declares', { 'oslo old/module/key': '1' }, ['warning undeclared-path oslo old/module/key']],
    ['a required field, where the method was switched on', { 'north payment/card/active': '1' }, ['error required-empty north payment/card/merchant']],
    ['or where it was emptied', { ...CARD, 'oslo payment/card/merchant': ' ' }, ['error required-empty oslo payment/card/merchant']],
    ['a required field that is shown', { ...CARD, 'payment/card/vault': '1' }, ['error required-empty payment/card/vault_id']],
    ['what a switch requires', { 'payment/pal/active': '1' }, ['error required-empty payment/pal/keys/user']],
    ['a sandbox that is not enabled', { 'payment/card/sandbox_flag': '1', 'payment/card/debug': '1' }, []],
    ['a sandbox, where it is set', { ...CARD, 'payment/card/active': '0', 'porto payment/card/active': '1', 'payment/card/sandbox_flag': '1' }, ['error test-mode payment/card/sandbox_flag']],
    ['a sandbox and a switch that never meet', { ...CARD, 'north payment/card/active': '0', 'oslo payment/card/sandbox_flag': '1' }, []],
    ['debugging that someone switched on', { ...CARD, 'payment/card/debug': '1' }, ['error debug-mode payment/card/debug']],
    ["a test system's address", { ...CARD, 'payment/card/gateway_url': 'https://api.sandbox.pay.com/', 'payment/card/sandbox_url': 'https://test.pay.com/' }, ['error test-mode payment/card/gateway_url']],
    ['an option that says so', { 'carriers/post/active': '1' }, ['error test-mode carriers/post/mode']],
    ['its live option', { 'carriers/post/active': '1', 'carriers/post/mode': '1' }, []],
    ["a provider's live switch, in a section of its own", { 'payment/acme_wallet/active': '1' }, ['error test-mode acme/account/mode']],
    ['methods that ship on, behind a main switch', { 'payment/zed_general/enabled': '1' }, ['error test-mode payment/zed_general/type', 'error required-empty payment/zed_bank/iban', 'warning debug-mode payment/zed_general/debug']],
    ['http, and not again in the URL that follows it', { [`north ${URL}`]: 'http://fjord.no/' }, [`error http-url north ${URL}`]],
    ...['http://localhost:8080/', 'https://127.0.0.1/', 'https://192.168.1.4/', 'https://[::1]/', 'https://Shop.TEST/', 'https://magento/'].map((url): [string, Values, string[]] => [url, { [URL]: url }, [`error local-url ${URL}`]]),
    ...['https://localhost.fjord.no/', 'https://test.fjord.no/', 'https://172.32.0.1/', 'https://fjord.no/a.local/'].map((url): [string, Values, string[]] => [url, { [URL]: url }, []]),
    ['no base URL', { [URL]: '{{base_url}}' }, [`error no-base-url ${URL}`]],
    ['a cookie domain above the host', { 'web/cookie/cookie_domain': '.Fjord.no' }, []],
    ['one that only ends alike', { 'web/cookie/cookie_domain': 'jord.no' }, ['error cookie-domain web/cookie/cookie_domain']],
    ["one that misses a store view's host", { 'web/cookie/cookie_domain': 'fjord.no', [`porto ${URL}`]: 'https://fjord.pt/' }, ['error cookie-domain web/cookie/cookie_domain']],
    ['NOINDEX', { 'design/search_engine_robots/default_robots': 'NOINDEX,FOLLOW' }, ['error noindex design/search_engine_robots/default_robots']],
    ['the demo notice', { 'design/head/demonotice': '1' }, ['error demo-notice design/head/demonotice']],
    ['template hints', { 'dev/debug/template_hints_storefront': '1' }, ['error template-hints dev/debug/template_hints_storefront']],
    ['inline translation', { 'dev/translate_inline/active': '1' }, ['error inline-translation dev/translate_inline/active']],
    ['mail turned off', { 'system/smtp/disable': '1' }, ['error mail-off system/smtp/disable']],
    ['placeholder senders', { 'trans_email/ident_sales/email': 'a@Example.com', 'trans_email/ident_custom1/email': 'b@example.org' }, ['error placeholder-sender trans_email/ident_sales/email', 'warning placeholder-address trans_email/ident_custom1/email']],
  ])('%s', async (_, values, expected) => {
    await put(t, values);
    const findings = await found(t);
    await put(t, Object.fromEntries(Object.keys(values).map((key) => [key, undefined])));
    expect(findings).toEqual(expected);
  });
});

test('after any run of changes, the findings are those of a checkup from scratch', async () => {
  const t = await open();
  const paths = [
    'payment/card/active',
    'payment/card/sandbox_flag',
    'payment/card/vault',
    'payment/card/vault_id',
    'desk/help/open',
    'desk/help/night_seats',
    'old/module/key',
  ];
  let seed = 7;
  function pick<Item>(items: Item[]) {
    seed = (seed * 48_271) % 2_147_483_647;
    return items[seed % items.length];
  }
  let { snapshot } = t.shop;
  for (let revision = 1; revision <= 400; revision++) {
    const change = {
      path: pick(paths) ?? '',
      scope: t.at(pick(['default', 'north', 'oslo', 'porto'])),
      before: undefined,
      after: pick(['0', '1', '1', 'x', undefined, undefined]),
    };
    snapshot = snapshot.with({ revision, time: '', actor: '' }, [change]);
    // Other locks, though equal ones, let nothing be taken over.
    const fresh = new Snapshot({ ...snapshot, locks: { ...snapshot.locks }, isPreview: true });
    const [stepwise, whole] = [await examine({ ...t.shop, snapshot }), await examine({ ...t.shop, snapshot: fresh })];
    expect(new Set(stepwise)).toEqual(new Set(whole));
  }
});

test('counts the active store views, and leaves out the others', async () => {
  const t = await open();
  await put(t, { 'north system/smtp/disable': '1', 'bergen desk/help/seats': 'x' });
  const views = async () => (await checkShop(t.shop, admin)).open.map((finding) => finding.views);
  expect(await views()).toEqual([1, 2]);
  await changeStores(t.shop, admin, (tree) =>
    applyEdit(tree, { kind: 'update', level: 'view', code: 'bergen', update: { isActive: false } }),
  );
  expect(await views()).toEqual([1]);
  expect((await checkShop(t.shop, admin, { production: false })).open).toEqual([]);
});

test('finds a secret that no key opens, and takes one in clear from a variable', async () => {
  const t = await open({ env: { CONFIG__STORES__OSLO__DESK__HELP__TOKEN: 'in clear' } });
  await t.set('desk/help/token', 'hush', 'south');
  expect(await found(t)).toEqual([]);
  const shop = await openShopAt(t, { STORESCOPE_CRYPT_KEYS: 'k'.repeat(32) });
  expect(await found({ shop })).toEqual(['error unreadable-secret south desk/help/token']);
});

test('a role sees and accepts only what it may', async () => {
  const t = await open();
  await put(t, { 'desk/help/seats': 'x', 'oslo desk/help/seats': 'y', 'oslo system/smtp/disable': '1' });
  const reader = actorWith({ 'Test_Shop::desk': 'read' }, [t.at('north')]);
  expect(await found(t, reader)).toEqual(['error invalid-value oslo desk/help/seats']);
  expect((await checkupView(t.shop, reader)).rules).toMatchObject([
    { count: 1, findings: [{ canAccept: false, field: { label: 'Seats', scope: { code: 'oslo' } } }] },
  ]);
  const request = { path: 'desk/help/seats', scope: t.at('oslo'), reason: 'Fine' };
  await expect(acceptFindings(t.shop, reader, request)).rejects.toMatchObject({ code: 'forbidden' });
});

test('an accepted finding returns when its value changes, even back', async () => {
  const t = await open();
  const chosen = { path: 'design/head/demonotice', scope: t.at('oslo') };
  const accept = (reason = ' Opens in May ', mark?: string) =>
    acceptFindings(t.shop, admin, { ...chosen, reason, mark });
  await expect(accept()).rejects.toMatchObject({ code: 'not-found' });
  await t.set(chosen.path, '1', 'oslo');
  await expect(accept(' ')).rejects.toThrow('Give a reason');
  await expect(accept('Fine', 'of another value')).rejects.toMatchObject({ code: 'clash' });

  await accept();
  await t.set('desk/help/seats', '4');
  expect(await checkShop(t.shop, admin)).toMatchObject({
    open: [],
    accepted: [{ acceptance: { reason: 'Opens in May', by: 'Test' } }],
  });
  expect(await found({ shop: await openShopAt(t) })).toEqual([]);
  await reopenFindings(t.shop, admin, chosen);
  expect(await found(t)).toHaveLength(1);

  await accept();
  await t.set(chosen.path, '0', 'oslo');
  await t.set(chosen.path, '1', 'oslo');
  expect(await found(t)).toHaveLength(1);
});

test('a preview gives only the findings that it would add', async () => {
  const t = await open();
  await put(t, { 'system/smtp/disable': '1', 'payment/card/sandbox_flag': '1', 'payment/card/merchant': 'M1' });
  const changes = [{ path: 'payment/card/active', scope: t.at('north'), before: undefined, after: '1' }];
  const preview = new Snapshot({ ...t.shop.snapshot, isPreview: true }).with(
    { revision: 0, time: '', actor: '' },
    changes,
  );
  expect(await addedFindingsView(t.shop, admin, preview)).toMatchObject({
    count: 1,
    findings: [{ path: 'payment/card/sandbox_flag', views: 2 }],
  });
  expect(await found(t)).toEqual(['error mail-off system/smtp/disable']);
});

describe('a plug-in', () => {
  const withChecks = (checks: string) =>
    open({ files: { 'modules/Test_Shop/etc/plugin.ts': `export default { checks: ${checks} };` } });

  test('adds rules and turns standard ones off, and no message tells a secret', async () => {
    const t = await withChecks(`{
      'trial-token': { title: 'Trial', paths: ['desk/*/tok*'], when: /^trial/g, while: { 'desk/help/open': 'on' }, severity: 'error', message: '{value} expires.' },
      'mail-off': { title: '', paths: [], when: 'on', severity: 'error', message: '' },
    }`);
    await t.set('desk/help/token', 'trial-123');
    await t.set('system/smtp/disable', '1');
    expect(await found(t)).toEqual([]);
    await t.set('desk/help/open', '1', 'north');
    const { open: findings } = await checkShop(t.shop, admin);
    expect(findings).toMatchObject([{ rule: { name: 'trial-token' }, message: '****** expires.', views: 2 }]);
    expect(JSON.stringify(findings)).not.toContain('trial-123');
  });

  test('with a malformed rule is reported by lint', async () => {
    const { shop } = await withChecks(`{ odd: { title: 'Odd', paths: 'a/b/c' } }`);
    expect(shop.snapshot.schema.findings[0]?.message).toContain('the entry "odd" of checks');
  });
});
