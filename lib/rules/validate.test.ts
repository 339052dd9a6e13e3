import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contactRules } from './contact-rules.ts';
import { dateRules } from './date-rules.ts';
import { idNumberRules } from './id-number-rules.ts';
import { conditionHolds, isKnownRule, isRequired, isSetFlag, type Rule, validate } from './index.ts';
import { internetRules } from './internet-rules.ts';
import { numberRules } from './number-rules.ts';
import { textRules } from './text-rules.ts';

test.each<[rules: string, passing: string[], failing: string[]]>([
  ['required-entry', ['0', ' x'], ['', ' \n']],
  ['validate-digits', ['', '042'], [' ', '4.2', '-4']],
  ['validate-zero-or-greater', ['0', '2,5', '1e2'], ['-2', '8kg', 'Infinity', '1e999']],
  ['validate-greater-than-one', ['3'], ['', '1', 'many']],
  ['validate-number-range number-range-500-2000', ['1,000', '1.000,5', '1,000.5'], ['1.000', '2,001']],
  ['validate-number-range number-range--3--1', ['-2'], ['0', '-4']],
  ['validate-range range-2-6', ['2', '3-6'], ['1-3', '6-3', '4-']],
  ['validate-length minimum-length-2 maximum-length-3', ['ab', 'a\r\nb'], ['a', 'abcd']],
  ['validate-email', ['åse@example.com'], ['a,b@example.com', 'a@example']],
  ['validate-url', ['https://example.com/a b', ' http://intranet '], ['https://exam ple.com', 'example.com']],
  ['validate-clean-url', ['https://example.shop:8080/a?b', 'www.example.no'], ['example.no', 'https://intranet']],
  ['url', ['http://10.0.0.8/', 'https://u:p@example.com'], ['http://10.0.0.256/', 'http://intranet']],
  ['ipv6', ['::', '::ffff:192.0.2.9'], [':::', '1:2:3:4::5:6:7:8']],
  ['validate-street', ['1 Av. Léon', 'Øvre vei 2'], ['Storgata']],
  ['validate-currency-dollar', ['$-4.5', '.25'], ['$', '-', '.']],
  ['validate-css-length', ['2rem', '.5%'], ['2..5px', 'rem']],
  ['validate-cc-number', ['0000 0000 0000 0000', '59'], ['', 'card', '58']],
  ['vinUS', ['', '11111111111111111'], ['11111111X11111111']],
  ['dateITA', ['29/2/2028'], ['29/2/2027']],
  ['validate-date', ['2031-12-24', '24.12.2031'], ['soon']],
  ['validate-zip', ['10001-0001'], ['1000']],
  ['validate-hex-color', ['a0B1c2'], ['#a0b1c2', 'abc']],
  ['validate-hex-color-hash', ['#a0b1c2'], ['a0b1c2']],
  ['validate-percents', ['100', '12,5'], ['100.5', '-1', 'half']],
  ['wide constructor __proto__ maximum-length-1', ['', 'anything'], []],
])('%s', (rules, passing, failing) => {
  expect([...passing, ...failing].filter((value) => validate(rules, value) === null)).toEqual(passing);
});

test('the first failure is given, with its bounds in words', () => {
  expect(validate(['validate-digits-range', 'digits-range-1-', 'validate-digits'], '-1')).toEqual({
    rule: 'validate-digits-range',
    message: 'Enter a number of at least 1.',
  });
});

test.each([
  { rules: 'validate-per-page-value', good: '20', bad: '2' },
  { rules: 'validate-default-grid-size', good: '16', bad: '17' },
  { rules: 'validate-cpassword', good: 'open sesame', bad: '' },
  { rules: 'validate-date-range date-range-sale-from', good: '2031-05-01', bad: '2031-05-02' },
])('$rules looks at its sibling, and passes without one', ({ rules, good, bad }) => {
  const group = new Map(Object.entries({ size_values: '10,20', column_grid_max: '16', password: 'open sesame' }));
  const context = {
    id: 'size',
    sibling: (id: string) => group.get(id),
    siblingWithRule: (word: string) => (word === 'date-range-sale-to' ? '2031-05-01' : undefined),
  };
  expect(validate(rules, good, context)).toBeNull();
  expect(validate(rules, bad, context)).not.toBeNull();
  expect(validate(rules, bad)).toBeNull();
});

test('a rule of the caller joins the built-in ones', () => {
  const extra = new Map<string, Rule>([['even', (value) => (Number(value) % 2 ? 'Odd.' : null)]]);
  expect(validate('integer even', '3', { extra })).toEqual({ rule: 'even', message: 'Odd.' });
});

test('words are told apart for lint and for the form', () => {
  expect(['ipv4', 'number-range-0.5-', 'range-a-b', 'toString'].map(isKnownRule)).toEqual([true, true, false, false]);
  expect([['validate-select'], ['validate-email']].map(isRequired)).toEqual([true, false]);
  expect([null, '', '0', '00', 'no'].map(isSetFlag)).toEqual([false, false, false, true, true]);
});

test.each([
  { value: 'sms', holds: true },
  { value: 'mail,sms', holds: true },
  { value: 'sms_bulk', holds: false },
  { value: '', holds: false },
  { value: null, holds: false },
])('a multiselect master holding $value', ({ value, holds }) => {
  const condition = { path: 'alert/send/via', values: ['sms'], negative: false };
  expect(conditionHolds(condition, value, true)).toBe(holds);
  expect(conditionHolds({ ...condition, negative: true }, value, true)).toBe(!holds);
});

// A pattern that backtracks takes seconds on each of these, and so runs into the test's time limit.
test('every rule gets through the longest values made to stall a pattern', () => {
  const rules = Object.keys({
    ...textRules,
    ...numberRules,
    ...internetRules,
    ...dateRules,
    ...contactRules,
    ...idNumberRules,
  });
  for (const start of ['', 'a@', 'http://', 'www']) {
    for (const piece of ['1', 'a', ' ', 'a.', '1,', ',111', '-', ':', 'a@', '<', '[']) {
      const value = `${start}${piece.repeat(65_000 / piece.length)}\0\n!`;
      expect(rules.filter((rule) => validate([rule], value) !== null)).toContain('validate-email');
    }
  }
});

test.skipIf(!process.env.STORESCOPE_SHARED)("every verdict is Magento's", () => {
  const file = join(process.env.STORESCOPE_SHARED ?? '', 'vectors/validation.json');
  const vectors: { rules: string[]; value: string; valid: boolean }[] = JSON.parse(readFileSync(file, 'utf8'));
  expect(vectors.filter(({ rules, value, valid }) => (validate(rules, value) === null) !== valid)).toEqual([]);
});
