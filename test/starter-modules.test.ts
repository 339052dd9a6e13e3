import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Field, lintSchema, loadSchema, loadTranslator } from '../lib/schema/index.ts';
import { eachField } from '../lib/schema/layout/tree.ts';
import { PACKAGE_ROOT } from './program.ts';
import { asking } from './schema.ts';
import { scratch } from './scratch.ts';

const starter = asking(await loadSchema({ roots: [join(PACKAGE_ROOT, 'modules')], dataDir: scratch() }));
const { schema, context, fieldAt, check, options } = starter;
const fields: Field[] = [];
for (const section of schema.sections(context().read)) eachField(section, (field) => fields.push(field));

test('lint finds nothing, and every default can be saved as it is', async () => {
  expect(await lintSchema(schema)).toEqual([]);
  for (const { path, storagePath } of fields) {
    const value = context().read(storagePath);
    if (value !== null) expect(await check(path, value), path).toMatchObject({ value, warnings: [] });
  }
});

test('every label and comment is translated, but for words that German shares', async () => {
  const translate = await loadTranslator(schema.declared, 'de_DE');
  const texts = fields.flatMap(({ label, comment, tooltip }) => [label, comment, tooltip]);
  const left = new Set(texts.filter((text) => text && translate(text) === text));
  expect([...left].sort()).toEqual(['BIC', 'Domain', 'IBAN', 'Link', 'Logo', 'Text']);
});

test('an IBAN is tidied and checked, and order limits must leave room', async () => {
  expect((await check('payment/banktransfer/iban', 'no93 8601 1117 947')).value).toBe('NO9386011117947');
  await expect(check('payment/banktransfer/iban', 'NO9386011117948')).rejects.toThrow('does not add up');
  await expect(check('payment/banktransfer/bic', 'abc')).rejects.toThrow('8 or 11');
  await expect(check('payment/card/max_order_total', '5', { 'payment/card/min_order_total': '10' })).rejects.toThrow(
    'at least',
  );
});

test('the methods to preselect are those that are on', async () => {
  const list = await options('shipping/dispatch/preselected', {
    'carriers/flatrate/active': '0',
    'carriers/byweight/active': '1',
  });
  expect(list?.options.map(({ label }) => label)).toEqual(['None', 'Parcel']);
});

test('the typefaces are those that can write the language', async () => {
  const list = await options('design/header/typeface', { 'general/locale/code': 'el_GR' });
  expect(list).toMatchObject({ options: [{ value: '' }, { value: 'Inter' }], dependsOn: ['general/locale/code'] });
});

test('the price check names the countries that no row covers', async () => {
  const press = (bands: string) =>
    schema.press(
      fieldAt('carriers/byweight/check'),
      context({ 'general/country/allow': 'NO,PT', 'carriers/byweight/bands': bands }),
    );
  expect(await press('[{"country":"NO"}]')).toEqual({ ok: false, message: 'No price for Portugal.' });
  expect((await press('[{"country":""}]')).ok).toBe(true);
});

test('a comment shows a price as customers will see it', async () => {
  const values = { 'general/locale/code': 'de_DE', 'currency/options/default': 'EUR' };
  expect(await schema.comment(fieldAt('currency/options/default'), context(values))).toMatch(/1\.249,90\s€/);
});
