import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MODULE, testSchema, xmlField } from '../../test/schema.ts';
import { scratch, writeFiles } from '../../test/scratch.ts';
import { defaults, ENCRYPTED, field, group, moduleFiles, section } from '../../test/xml.ts';
import { filesChanged, loadSchema } from './index.ts';

const { schema, control } = await testSchema({
  fields: [
    xmlField('plain'),
    xmlField('masked', 'obscure'),
    xmlField('pass', 'Password'),
    field('pem', { type: 'textarea', body: ENCRYPTED }),
    xmlField('old', 'text', { backend_model: 'adminhtml/system_config_backend_encrypted' }),
    xmlField('named', 'text', { backend_model: 'Acme\\Pay\\Backend\\EncryptedKey' }),
    xmlField('open', 'text', { backend_model: 'Acme\\Pay\\Backend\\Unencrypted' }),
    xmlField('heir', 'text', { backend_model: 'Test\\Shop\\Model\\Key' }),
    xmlField('by_default'),
    xmlField('by_operator'),
    xmlField('mirror', 'label', { config_path: 'shop/main/masked' }),
  ],
  config:
    '<default><shop><main><by_default backend_model="Magento\\Config\\Model\\Config\\Backend\\Encrypted"/></main></shop></default>',
  files: {
    [`${MODULE}/Model/Key.php`]: '<?php class Key extends \\Magento\\Config\\Model\\Config\\Backend\\Encrypted {}',
  },
  secretPaths: ['shop/main/by_operator'],
});

describe('secrets', () => {
  test.each([
    ['plain', false, false],
    ['open', false, false],
    ['masked', true, false],
    ['pass', true, false],
    ['by_operator', true, false],
    ['pem', true, true],
    ['old', true, true],
    ['named', true, true],
    ['heir', true, true],
    ['by_default', true, true],
  ])('%s: secret %s, encrypted by Magento %s', async (id, secret, encrypted) => {
    const path = `shop/main/${id}`;
    expect([schema.secretPaths.has(path), schema.encryptedPaths.has(path)]).toEqual([secret, encrypted]);
    expect((await control(id)).type === 'secret').toBe(secret);
  });

  test('a field that shares a secret path is a secret too, and a textarea keeps its lines', async () => {
    expect(await control('mirror')).toEqual({ type: 'secret' });
    expect(await control('pem')).toEqual({ type: 'secret', multiline: true });
  });
});

test('a default written as nested XML is the table of its field, at each scope', async () => {
  const rows = (fee: string) =>
    `<shop><main><bands><near><upto>5</upto><fee>${fee}</fee></near><far><upto/><fee>9</fee></far></bands></main></shop>`;
  const { schema } = await testSchema({
    fields: [xmlField('bands')],
    config: `<default>${rows('2')}</default><websites><north>${rows('3')}</north></websites>`,
  });
  expect(schema.defaults.default['shop/main/bands']).toBe(
    '{"near":{"upto":"5","fee":"2"},"far":{"upto":"","fee":"9"}}',
  );
  expect(schema.defaults.websites.north?.['shop/main/bands']).toContain('"fee":"3"');
  expect(schema.defaults.default['shop/main/bands/near/fee']).toBe('2');
});

test('fields are found by either path, and names from Object.prototype are just names', async () => {
  const { schema, check } = await testSchema({
    fields: [
      xmlField('one', 'text', { config_path: 'old/place/line' }),
      xmlField('two', 'text', { config_path: 'old/place/line' }),
      xmlField('constructor', 'constructor', {
        source_model: '__proto__',
        backend_model: 'toString',
        validate: 'valueOf',
      }),
    ],
    config: defaults({ 'shop/main/constructor/__proto__/x': '1' }),
  });
  expect(schema.fieldsAt('old/place/line').map(({ id }) => id)).toEqual(['one', 'two']);
  expect(schema.storagePaths.has('shop/main/one')).toBe(false);
  expect([schema.field('__proto__'), schema.fieldsAt('constructor')]).toEqual([undefined, []]);
  expect(schema.defaults.default['shop/main/constructor']).toBe('{"__proto__":{"x":"1"}}');
  expect((await check('constructor', 'x')).value).toBe('x');
});

test('a country list is governed by the switch beside it', async () => {
  const list = (id: string) => xmlField(id, 'multiselect');
  const { schema, fieldAt } = await testSchema({
    fields: [
      xmlField('allowspecific', 'allowspecific'),
      list('specificcountry'),
      xmlField('bml_allowspecific', 'allowspecific'),
      list('bml_specificcountry'),
    ],
    system: section('carriers', [
      group('bike', [xmlField('sallowspecific', 'select'), list('specificcountry'), xmlField('showmethod')]),
      group('van', [
        xmlField('sallowspecific', 'select'),
        xmlField('showmethod', 'text', { frontend_class: 'shipping-skip-hide' }),
      ]),
      group('boat', list('specificcountry')),
    ]),
  });
  const master = (path: string) => schema.enabledWhen(fieldAt(path))?.path;
  expect(schema.enabledWhen(fieldAt('specificcountry'))).toEqual({
    path: 'shop/main/allowspecific',
    values: ['1'],
    negative: false,
  });
  expect(master('bml_specificcountry')).toBe('shop/main/bml_allowspecific');
  expect(master('carriers/bike/specificcountry')).toBe('carriers/bike/sallowspecific');
  expect(master('carriers/bike/showmethod')).toBe('carriers/bike/sallowspecific');
  expect([master('carriers/van/showmethod'), master('carriers/boat/specificcountry')]).toEqual([undefined, undefined]);
});

test('a field that becomes a secret is one at the next load, whatever the cache holds', async () => {
  const filesWith = (type: string) => moduleFiles(section('shop', group('main', field('pin', { type }))), '');
  const folder = scratch(filesWith('text'));
  const secrets = async () => [
    ...(await loadSchema({ roots: [join(folder, 'modules')], dataDir: join(folder, 'data') })).secretPaths,
  ];
  expect([await secrets(), await secrets()]).toEqual([[], []]);
  writeFiles(folder, filesWith('obscure'));
  expect([await secrets(), await secrets()]).toEqual([['shop/main/pin'], ['shop/main/pin']]);
});

test.each([
  { file: `${MODULE}/etc/plugin.ts`, text: 'export default 1;', rule: 'broken-plugin' },
  { file: 'modules/options.json', text: '[', rule: 'broken-catalogue' },
])('$file is noticed when it comes and when it goes, whatever the cache holds', async ({ file, text, rule }) => {
  const { folder, load, schema } = await testSchema({ fields: [xmlField('plain')] });
  const findings = async () => (await load()).schema.findings.map((finding) => finding.rule);
  writeFiles(folder, { [file]: text });
  expect(filesChanged(schema.declared)).toBe(true);
  expect([await findings(), await findings()]).toEqual([[rule], [rule]]);
  rmSync(join(folder, file));
  expect(await findings()).toEqual([]);
});
