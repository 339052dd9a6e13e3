import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkRows } from './check-rows.ts';
import { parseRows, stringifyRows } from './rows.ts';
import { unserialize } from './unserialize.ts';

function read(text: string | null): unknown {
  return parseRows(text)?.map(({ id, cells }) => [id, Object.fromEntries(cells)]) ?? null;
}

test.each([
  { rule: 'NULL has no rows', text: null, rows: [] },
  { rule: 'nor has an empty list', text: ' [] ', rows: [] },
  { rule: 'an object gives its ids', text: '{"_1_1":{"to":"NO"}}', rows: [['_1_1', { to: 'NO' }]] },
  { rule: 'a list gives positions', text: '[{"to":"NO"}]', rows: [['0', { to: 'NO' }]] },
  {
    rule: 'numeric ids keep their order',
    text: '{"9":{"a":"x"},"2":{"a":"y"}}',
    rows: [
      ['9', { a: 'x' }],
      ['2', { a: 'y' }],
    ],
  },
  { rule: 'the marker is no row', text: '{"r":{"a":""},"__empty":""}', rows: [['r', { a: '' }]] },
  { rule: 'a cell may be a list', text: '{"r":{"to":["NO",7]}}', rows: [['r', { to: ['NO', '7'] }]] },
  {
    rule: 'numbers keep their digits',
    text: '{"r":{"a":1.10,"b":12345678901234567890,"c":true,"d":null}}',
    rows: [['r', { a: '1.10', b: '12345678901234567890', c: '1', d: '' }]],
  },
  { rule: 'text like a key stays text', text: '{"r":{"a":"\\"b\\": 1"}}', rows: [['r', { a: '"b": 1' }]] },
  {
    rule: 'serialized lengths count bytes',
    text: 'a:1:{i:4;a:2:{s:2:"to";s:7:"Tromsø";s:2:"on";a:1:{i:0;b:1;}}}',
    rows: [['4', { to: 'Tromsø', on: ['1'] }]],
  },
  { rule: 'plain text is no table', text: 'NO,SE', rows: null },
  { rule: 'nor is a flat map', text: '{"NO":"5"}', rows: null },
  { rule: 'nor a cell with named parts', text: '{"r":{"a":{"b":"c"}}}', rows: null },
  { rule: 'nor a wrong length', text: 'a:1:{i:0;a:1:{s:3:"to";s:2:"NO";}}', rows: null },
  { rule: 'nor a PHP object', text: 'a:1:{i:0;O:8:"stdClass":0:{}}', rows: null },
  { rule: 'nor endless nesting', text: `${'['.repeat(30_000)}${']'.repeat(30_000)}`, rows: null },
])('$rule', ({ text, rows }) => {
  expect(read(text)).toEqual(rows);
});

test.each(['[]', '[{"a":"1"},{"a":"2"}]', '{"7":{"__proto__":"a\\/b"},"3":{"to":["Troms\\u00f8"]}}'])(
  'writes %s back byte for byte',
  (text) => {
    expect(stringifyRows(parseRows(text) ?? [])).toBe(text);
  },
);

test('reads back any rows that it wrote', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.nat(5).map(String));
  const cells = fc.array(fc.tuple(text, fc.oneof(text, fc.array(text)))).map((entries) => new Map(entries));
  const rows = fc.uniqueArray(fc.record({ id: text, cells }), { selector: ({ id }) => id });
  fc.assert(
    fc.property(rows, (written) => {
      expect(parseRows(stringifyRows(written))).toEqual(written);
    }),
    { seed: 1 },
  );
});

test('any text gives rows or null', () => {
  const pieces = ['a:1:{', 'a:99999999999:{', 's:1:"', 'x";', 'i:0;', 'N;', 'b:', '}', '{', '[', ']', '"é"', ':', '-1'];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      const rows = parseRows(parts.join(''));
      expect(rows === null || Array.isArray(rows)).toBe(true);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('serialized arrays nest 32 deep and no deeper', () => {
  const nested = (depth: number): string => `${'a:1:{i:0;'.repeat(depth)}N;${'}'.repeat(depth)}`;
  expect(unserialize(nested(32))).toBeInstanceOf(Map);
  expect(unserialize(nested(33))).toBeUndefined();
});

test('the first cell that breaks its column’s rules is named', () => {
  const columns = [
    { name: 'to', label: 'Countries', rules: ['required-entry'] },
    { name: 'fee', label: 'Fee', rules: ['validate-number'] },
  ];
  const check = (text: string): unknown => checkRows(parseRows(text), columns);
  expect(check('[{"to":["NO"],"fee":"4.5"}]')).toBeNull();
  expect(check('[{"to":["NO"]},{"to":[],"fee":"x"}]')).toMatchObject({ row: 1, column: 'to' });
  expect(check('[{"to":"NO","fee":"x"}]')).toMatchObject({ message: expect.stringMatching(/^Row 1, Fee: /) });
});
