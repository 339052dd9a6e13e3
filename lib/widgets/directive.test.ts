import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isRefusal } from '../refusal/index.ts';
import type { Widget, WidgetParameter } from '../schema/index.ts';
import { readDirective, survivesVerbatim, writeDirective } from './directive.ts';
import { MAX_DIRECTIVE_LENGTH } from './parse-directive.ts';

const tree = { name: 'rules', type: 'conditions' } as WidgetParameter;
const widget = { type: 'Acme\\Promo', isVerbatim: false, parameters: [tree] } as unknown as Widget;
const verbatim = { ...widget, type: 'acme/promo', isVerbatim: true };
const read = (text: string) => readDirective([widget, verbatim], text).values;

const awkward = fc.string({
  unit: fc.constantFrom(
    ...'a "\'\\{}%&<>=$;\n|`^[]()é😀',
    '41',
    '%22',
    '&amp;',
    '&quot;',
    '&#039;',
    '&copy;',
    '}}',
    '{{widget ',
  ),
  minLength: 1,
});

test.each([
  ['Salt & <pepper>', 'Salt &amp; &lt;pepper&gt;'],
  [`"It's"`, '&quot;It&#039;s&quot;'],
  ['&copy; stays, &amp; does not', '&copy; stays, &amp;amp; does not'],
  ['{{var a}}', '%7B%7Bvar%20a%7D%7D'],
  ['50% off', '50% off'],
  ['%41', '%2541'],
  ['C:\\', 'C:\\\\'],
  ['0', '0'],
])('writes %j as %j', (value, written) => {
  expect(
    writeDirective(widget, [
      ['a', value],
      ['empty', ''],
    ]),
  ).toBe(`{{widget type="Acme\\Promo" a="${written}"}}`);
});

test('writes a rule tree with stand-ins', () => {
  expect(writeDirective(widget, [['rules', '{"1":{"type":"A\\\\B","op":"<="}}']])).toBe(
    '{{widget type="Acme\\Promo" conditions_encoded="^[`1`:^[`type`:`A||B`,`op`:`^(=`^]^]"}}',
  );
});

test.each([
  {
    rule: 'any quotes or none',
    pairs: `a='x "y"' b=z c="1"`,
    expected: [
      ['a', 'x "y"'],
      ['b', 'z'],
      ['c', '1'],
    ],
  },
  {
    rule: 'white space after = is no value',
    pairs: 'a= b="1"',
    expected: [
      ['a', ''],
      ['b', '1'],
    ],
  },
  { rule: 'the last of a name wins', pairs: 'a="1"\n a ="2"', expected: [['a', '2']] },
  { rule: 'a backslash keeps a quote', pairs: 'a="x\\"y\\\\z"', expected: [['a', 'x\\"y\\z']] },
  { rule: 'an encoded quote ends nothing', pairs: 'a="%7B%22k%22%7D+%ff%"', expected: [['a', '{"k"}+%ff%']] },
])('reads: $rule', ({ pairs, expected }) => {
  expect(read(`<p>{{store url=""}} {{WIDGET type="Acme\\\\Promo" ${pairs}}} {{widget}}</p>`)).toEqual(expected);
});

test.each([
  ['plain text', /no widget directive/],
  ['{{widget type="Acme\\Promo"', /no end/],
  ['{{widget type="Acme\\Promo" a="open}}', /"a" has no closing quote/],
  ['{{widget id="7"}}', /saved widget/],
  ['{{widget type="Acme\\Other"}}', /No module declares .*Acme\\Other/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('the length limit holds at its edge', () => {
  const of = (length: number) => `${'{{widget type="Acme\\Promo" a="'.padEnd(length - 3, 'x')}"}}`;
  expect(read(of(MAX_DIRECTIVE_LENGTH))).toHaveLength(1);
  expect(() => read(of(MAX_DIRECTIVE_LENGTH + 1))).toThrow('more than 65,535');
});

test('what is written reads back as it was', () => {
  fc.assert(
    fc.property(awkward, awkward, fc.dictionary(awkward, awkward), (a, b, rules) => {
      const values = [
        ['a', a],
        ['rules', JSON.stringify(rules)],
        ['__proto__', b],
      ] as const;
      expect(read(writeDirective(widget, values))).toEqual(values);
      if (survivesVerbatim(a))
        expect(
          read(
            writeDirective(verbatim, [
              ['a', a],
              ['b', 'x'],
            ]),
          ),
        ).toEqual([
          ['a', a],
          ['b', 'x'],
        ]);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

test('a reader that decodes before it splits, as Magento does, finds the same pairs', () => {
  fc.assert(
    fc.property(awkward, (value) => {
      const body = writeDirective(widget, [
        ['a', value],
        ['b', 'x'],
      ]).slice(2, -2);
      const decoded = body.replace(/(%[\dA-F]{2})+/gi, decodeURIComponent);
      expect(body).not.toMatch(/[{}]/);
      expect(decoded).toMatch(/^widget type="Acme\\Promo" a="(\\\\|[^"\\])*" b="x"$/);
    }),
    { seed: 4, numRuns: 500 },
  );
});

test('any text gives values or a refusal', () => {
  fc.assert(
    fc.property(awkward, (text) => {
      try {
        return Array.isArray(read(`{{widget type="Acme\\Promo" ${text}}}`));
      } catch (error) {
        return isRefusal(error);
      }
    }),
    { seed: 5, numRuns: 2000 },
  );
});
