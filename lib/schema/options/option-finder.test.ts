import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MODULE, SOURCE, testSchema, xmlField } from '../../../test/schema.ts';
import { toOptions, valuesOf } from './to-options.ts';

const sourced = (id: string, source: string, type = 'select') => xmlField(id, type, { source_model: source });
const inline = (id: string, ...values: string[]) =>
  xmlField(id, 'select', { options: values.map((value, at) => `<option label="L${at}">${value}</option>`).join('') });

const { options } = await testSchema({
  fields: [
    sourced('built_in', `${SOURCE}Yesno`),
    sourced('listed', '\\Test\\Shop\\Model\\Listed'),
    sourced('read', 'Test\\Shop\\Model\\Sizes'),
    sourced('method', 'Test\\Shop\\Model\\Sizes::getLarge'),
    sourced('heir', 'Test\\Shop\\Model\\Toggle'),
    sourced('lost', 'Test\\Shop\\Model\\Lost'),
    sourced('where', 'Acme\\AllowSpecific', 'allowspecific'),
    sourced('status', 'Magento\\Sales\\Model\\Config\\Source\\Order\\Status'),
    inline('plain', 'a', 'b'),
    inline('constant', '{{\\Test\\Shop\\Model\\Sizes::SMALL}}', 'b'),
    inline('lost_constant', '{{Acme\\Gone::X}}', 'b'),
    xmlField('text'),
  ],
  files: {
    'modules/options.json': JSON.stringify({
      [`${SOURCE}Yesno`]: [{ value: 'stale', label: 'Stale' }],
      'Test\\Shop\\Model\\Listed': [{ label: 'Group', value: [{ value: 7, label: 'Seven' }] }],
      'Magento\\Sales\\Model\\Config\\Source\\Order\\Status': [{ value: 'packed', label: 'Packed' }],
    }),
    [`${MODULE}/Model/Sizes.php`]: `<?php namespace Test\\Shop\\Model;
      class Sizes {
        const SMALL = 's';
        public function toOptionArray() { return [['value' => self::SMALL, 'label' => __('Small')]]; }
        public function getLarge() { return ['xl' => __('Extra large')]; }
      }`,
    [`${MODULE}/Model/Toggle.php`]: `<?php namespace Test\\Shop\\Model; class Toggle extends \\${SOURCE}Enabledisable {}`,
  },
});

test.each([
  ['built_in', 'built-in', true, ['1', '0']],
  ['listed', 'catalogue', false, ['7']],
  ['read', 'class', false, ['s']],
  ['method', 'class', false, ['xl']],
  ['heir', 'class', false, ['1', '0']],
  ['lost', 'fallback', false, []],
  ['where', 'built-in', false, ['0', '1']],
  ['status', 'built-in', false, ['packed']],
  ['plain', 'inline', true, ['a', 'b']],
  ['constant', 'inline', true, ['s', 'b']],
  ['lost_constant', 'fallback', false, ['b']],
])('%s comes from %s, strict: %s', async (id, origin, strict, values) => {
  const list = await options(id);
  expect([list?.origin, list?.strict, valuesOf(list?.options ?? [])]).toEqual([origin, strict, values]);
  expect((await options(id))?.options).toBe(list?.options);
});

test('a text field has no options', async () => {
  expect(await options('text')).toBeNull();
});

test('a bad list in a catalogue is reported with its line, and the others load', async () => {
  const catalogue = '\uFEFF{\n"Good": [{"value": "a", "label": "A"}],\n"Bad": [{"label": "B"}]\n}';
  const shop = await testSchema({ fields: [sourced('good', 'Good')], files: { 'modules/options.json': catalogue } });
  expect(shop.schema.findings).toMatchObject([
    { rule: 'broken-catalogue', line: 3, message: expect.stringContaining('Bad') },
  ]);
  expect((await shop.options('good'))?.origin).toBe('catalogue');
});

test.each([
  ['{"A": [', 'cannot be read'],
  ['[]', 'not an object'],
  [' '.repeat(20_000_001), 'the limit is 20,000,000'],
])('an unusable catalogue is a finding (%#)', async (text, message) => {
  const { schema } = await testSchema({ files: { 'modules/options.json': text } });
  expect(schema.findings).toMatchObject([{ severity: 'error', message: expect.stringContaining(message) }]);
});

test('a list has limits of length and depth', () => {
  const flat = (length: number) => Array.from({ length }, (_, value) => ({ value, label: 'x' }));
  const nested = (depth: number): unknown => [{ label: 'x', value: depth > 1 ? nested(depth - 1) : 'leaf' }];
  expect(toOptions(flat(50_000))).toHaveLength(50_000);
  expect(() => toOptions(flat(50_001))).toThrow('50,000');
  expect(valuesOf(toOptions(nested(8)))).toEqual(['leaf']);
  expect(() => toOptions(nested(9))).toThrow('8 deep');
});

test('any JSON gives options of text, or says what is wrong', () => {
  const given = fc.oneof(fc.jsonValue(), fc.array(fc.record({ value: fc.jsonValue(), label: fc.jsonValue() })));
  const property = fc.property(given, (json) => {
    let values: unknown[] = [];
    try {
      values = valuesOf(toOptions(json));
    } catch (error) {
      expect(String(error)).toMatch(/options must be a list|needs a value and a label|may nest/);
    }
    expect(values.every((value) => typeof value === 'string')).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
