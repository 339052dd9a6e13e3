import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BACKEND, testSchema, xmlField } from '../../../test/schema.ts';
import { defaults, field, options, YES_NO } from '../../../test/xml.ts';
import { isRefusal } from '../../refusal/index.ts';

const { check, schema } = await testSchema({
  fields: [
    xmlField('count', 'text', { frontend_class: 'required-entry wide', validate: 'validate-digits' }),
    xmlField('size_values'),
    xmlField('size', 'text', { validate: 'validate-per-page-value' }),
    field('on', { type: 'select', body: YES_NO }),
    field('cards', { type: 'multiselect', body: options('red', 'blue') }),
    field('needed', { type: 'multiselect', body: `${options('red', 'blue')}<validate>required-entry</validate>` }),
    field('dated', { type: 'multiselect', body: options('red', 'blue') }),
    xmlField('listed', 'select', { source_model: 'Acme\\Listed' }),
    xmlField('unknown', 'select', { source_model: 'Acme\\Unknown' }),
    xmlField('at', 'time'),
    xmlField('ink', 'color'),
    xmlField('bare_ink', 'color', { attribute: '' }).replace('<attribute>', '<attribute type="with_hash">0'),
    xmlField('picked', 'text', { frontend_model: 'Acme\\ColorPicker' }),
    xmlField('tick', 'checkbox'),
    xmlField('logo', 'image', { backend_model: `${BACKEND}Image` }),
    xmlField('pem', 'Acme\\PemFile'),
    xmlField('rows', 'text', { backend_model: `${BACKEND}Serialized\\ArraySerialized`, validate: 'required-entry' }),
    xmlField('title', 'text', { frontend_model: 'Magento\\Config\\Block\\System\\Config\\Form\\Field\\Heading' }),
    xmlField('guessed', 'text', { frontend_model: 'Acme\\SyncButton' }),
  ],
  config: defaults({ 'shop/main/dated': 'red,mauve' }),
  files: { 'modules/options.json': JSON.stringify({ 'Acme\\Listed': [{ value: 'a', label: 'A' }] }) },
});

test.each<[string, string | null, (string | null)?]>([
  ['count', '12'],
  ['size', '24'],
  ['on', '0'],
  ['cards', 'blue,red'],
  ['cards', ''],
  ['cards', null],
  ['dated', 'blue,mauve'],
  ['listed', ''],
  ['at', '7:05', '07,05,00'],
  ['at', '23,59,59'],
  ['at', null],
  ['ink', 'A1f', '#AA11ff'],
  ['bare_ink', '#102030', '102030'],
  ['logo', 'stores/2/Logo.PNG'],
  ['rows', '{"_1":{"fee":"2"}}'],
  ['rows', 'a:1:{i:0;a:1:{s:3:"fee";s:1:"2";}}'],
  ['guessed', 'anything'],
])('%s takes %j', async (id, value, stored = value) => {
  expect(await check(id, value, { size_values: '12,24' })).toEqual({ value: stored, warnings: [], also: [] });
});

test.each([
  ['count', null, 'needs a value'],
  ['count', '12x', 'digits'],
  ['size', '36', '12, 24'],
  ['on', 'banana', '"banana" is not among the options. Choose from 1 (Yes), 0 (No).'],
  ['on', '', 'cannot be empty'],
  ['cards', 'red,green', '"green" is not among'],
  ['needed', '', 'needs a value'],
  ['at', '24,00,00', 'time of day'],
  ['ink', 'red', 'hex digits'],
  ['tick', 'yes', '1 for on'],
  ['logo', '../other.png', 'cannot lead out'],
  ['logo', '/etc/logo.png', 'cannot lead out'],
  ['logo', 'a\\..\\b.png', 'cannot lead out'],
  ['logo', 'page.html', 'jpg, jpeg, gif, png'],
  ['logo', `${'x'.repeat(252)}.png`, '255 characters'],
  ['pem', '../key.pem', 'cannot lead out'],
  ['rows', 'not json', 'as JSON'],
  ['rows', '[]', 'needs a value'],
  ['title', 'x', 'holds no value'],
])('%s refuses %j', async (id, value, message) => {
  await expect(check(id, value, { size_values: '12,24' })).rejects.toMatchObject({
    code: 'invalid',
    problems: [{ path: `shop/main/${id}`, message: expect.stringContaining(message) }],
  });
});

test.each([
  ['listed', 'b', 'may be out of date'],
  ['unknown', 'b', 'not known'],
  ['picked', 'transparent', 'not of the usual form'],
  ['rows', '{"flat":"map"}', 'not of the usual form'],
])('%s takes %j with a warning', async (id, value, warning) => {
  expect(await check(id, value)).toMatchObject({ value, warnings: [expect.stringContaining(warning)] });
});

test('what the old value held stays acceptable', async () => {
  expect((await check('cards', 'green,blue', {}, { oldValue: 'red,green' })).value).toBe('green,blue');
  expect((await check('on', '2', {}, { oldValue: '2' })).value).toBe('2');
  await expect(check('cards', 'green,pink', {}, { oldValue: 'red,green' })).rejects.toThrow('"pink" is not');
});

test('any text gives a value or a refusal, and a stored value is accepted as it is', async () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.json(), fc.stringMatching(/^[\d,:#/.a-f]{0,9}$/));
  const property = fc.asyncProperty(fc.constantFrom(...schema.storagePaths), text, async (path, value) => {
    const checked = await check(path, value).catch((error) => (isRefusal(error) ? undefined : Promise.reject(error)));
    if (checked) expect((await check(path, checked.value)).value).toBe(checked.value);
  });
  await fc.assert(property, { seed: 7, numRuns: 600 });
});

test('a choice may stay unset, but not become so', async () => {
  expect((await check('on', null)).value).toBeNull();
  await expect(check('on', null, {}, { oldValue: '1' })).rejects.toThrow('cannot be empty');
});
