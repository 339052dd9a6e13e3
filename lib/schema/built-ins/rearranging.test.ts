import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { asking, MODULE, testSchema, xmlField } from '../../../test/schema.ts';
import { scratch, writeFiles } from '../../../test/scratch.ts';
import { dependsOn, field, group, section } from '../../../test/xml.ts';
import { Perm } from '../../scope/index.ts';
import { filesChanged, type Group, loadSchema, type Section } from '../index.ts';

const idsOf = (parent: Section | Group | undefined) => parent?.children.map(({ id }) => id);

const copy = (id: string, children: string) =>
  `<section id="payment_${id}" extends="payment">${children}</section>`.replace(
    'extends',
    'showInDefault="0" showInWebsite="0" showInStore="0" extends',
  );
const wallet = group('wallet', [
  '<attribute type="displayIn">recommended_solutions</attribute>',
  xmlField('key', 'obscure'),
  field('on', {
    body: `${dependsOn('key', 'x')}<requires><field id="key"/></requires><config_path>payment/wallet_us/active</config_path>`,
  }),
]);
const { schema, context, fieldAt } = await testSchema({
  system: [
    section('payment', [
      group('account', xmlField('country', 'text', { config_path: 'paypal/general/merchant_country' })),
      group('recommended_solutions', []),
      group('other_payment_methods', []),
      group('cheque', xmlField('title')),
    ]),
    copy('us', group('holder', wallet)),
    copy('de', group('giro', xmlField('iban'))),
    copy('other', group('wire', xmlField('swift'))),
  ].join(''),
});
const payment = (values: Record<string, string>) =>
  schema.sections(context(values).read).find(({ id }) => id === 'payment');
const under = (values: Record<string, string>, id: string) =>
  idsOf(payment(values)?.children.find((child): child is Group => child.id === id));

describe('the payment section', () => {
  test.each([
    [{ 'paypal/general/merchant_country': 'DE', 'general/country/default': 'US' }, ['cheque', 'giro']],
    [{ 'paypal/general/merchant_country': '', 'general/country/default': 'DE' }, ['cheque', 'giro']],
    [{ 'paypal/general/merchant_country': 'NO' }, ['cheque', 'wire']],
    [{}, ['cheque', 'wire']],
  ])('with %o, the other methods are %o', (values, expected) => {
    expect(under(values, 'other_payment_methods')).toEqual(expected);
  });

  test('a group moves to where displayIn says, and keeps its path', () => {
    const us = { 'general/country/default': 'US' };
    expect(idsOf(payment(us))).toEqual(['account', 'recommended_solutions', 'other_payment_methods']);
    expect([under(us, 'recommended_solutions'), under(us, 'other_payment_methods')]).toEqual([['wallet'], ['cheque']]);
    expect(payment(us)).toBe(payment(us));
    expect(fieldAt('payment/holder/wallet/on')).toMatchObject({
      shownAt: Perm.Store,
      storagePath: 'payment/wallet_us/active',
      depends: [{ path: 'payment/holder/wallet/key' }],
      requires: ['payment/holder/wallet/key'],
    });
  });

  test('the copies are not listed and store nothing, yet their fields are found', () => {
    expect(schema.sections(context().read).map(({ id }) => id)).toEqual(['shop', 'payment']);
    expect([...schema.storagePaths].filter((path) => path.startsWith('payment_'))).toEqual([]);
    expect([...schema.secretPaths]).toEqual(['payment/holder/wallet/key']);
    expect(fieldAt('payment_de/giro/iban').path).toBe('payment/giro/iban');
    expect(schema.field('payment_us/giro/iban')).toBeUndefined();
    expect(schema.fieldsAt('payment/cheque/title')).toHaveLength(1);
  });
});

test('each cron group gets a copy of the template, with its defaults', async () => {
  const file = `${MODULE}/etc/cron_groups.xml`;
  const groups = (every: number) =>
    `<config><group id="mail"><every>${every}</every></group><group id="index"><every>1</every></group></config>`;
  const { schema, fieldAt, folder, load } = await testSchema({
    system: section('system', group('cron', group('template', xmlField('every')))),
    config: '<default><system><cron><index><every>7</every></index></cron></system></default>',
    files: { [file]: groups(5) },
  });
  expect(fieldAt('system/cron/mail/every').storagePath).toBe('system/cron/mail/every');
  expect(schema.field('system/cron/template/every')).toBeUndefined();
  expect(schema.defaults.default).toEqual({ 'system/cron/mail/every': '5', 'system/cron/index/every': '7' });

  writeFiles(folder, { [file]: groups(30) });
  expect(filesChanged(schema.declared)).toBe(true);
  const { schema: changed } = await load();
  expect(changed.defaults.default['system/cron/mail/every']).toBe('30');
  expect(changed.fingerprint).not.toBe(schema.fingerprint);

  writeFiles(folder, { [file]: '<config>\n<group id="mail"></config>' });
  expect((await load()).schema.findings).toMatchObject([{ file: join(folder, file), line: 2, severity: 'error' }]);
});

test('clone_fields repeats each field for each image role, and an unknown model changes nothing', async () => {
  const cloned = (id: string, model: string) =>
    group(id, [
      `<clone_fields>1</clone_fields><clone_model>${model}</clone_model>`,
      xmlField('on'),
      field('size', { body: dependsOn('on', '1') }),
    ]);
  const { schema, fieldAt } = await testSchema({
    system: section('art', [cloned('mark', 'adminhtml/system_config_clone_media_image'), cloned('odd', 'Acme\\Roles')]),
  });
  expect(fieldAt('art/mark/thumbnail_size')).toMatchObject({
    id: 'thumbnail_size',
    label: 'Thumbnail Size',
    storagePath: 'art/mark/thumbnail_size',
    depends: [{ path: 'art/mark/thumbnail_on' }],
  });
  expect([schema.storagePaths.has('art/mark/size'), schema.storagePaths.has('art/odd/size')]).toEqual([false, true]);
});

const shared = process.env.STORESCOPE_SHARED;

test.skipIf(!shared)('PayPal can be reached and saved in real modules', async () => {
  const real = asking(await loadSchema({ roots: [join(shared ?? '', 'corpus/magento2')], dataDir: scratch() }));
  const shown = real.schema.fieldsAt('payment/paypal_express/active').filter(({ shownAt }) => shownAt !== Perm.None);
  expect(shown.length).toBeGreaterThan(0);
  expect(shown.every(({ path }) => path.startsWith('payment/'))).toBe(true);
  expect((await real.check('payment/account/merchant_country', 'DE')).warnings).toEqual([]);
  expect(real.schema.storagePaths.has('catalog/placeholder/swatch_image_placeholder')).toBe(true);
});
