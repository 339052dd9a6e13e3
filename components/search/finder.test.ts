import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildFinder, type Findable } from './finder.ts';

const entry = (path: string, label: string, more: Partial<Findable> = {}): Findable => ({
  kind: 'field',
  path,
  label,
  trail: [],
  ...more,
});

const find = await buildFinder([
  entry('mail/send/from', 'Sender Name', { notes: 'Stands beside the email address.' }),
  entry('mail/send/address', 'Sender Email', { value: 'desk@example.com' }),
  entry('mail', 'Email', { kind: 'section' }),
  entry('ship/bike/fee', 'Fee', { trail: ['Delivery', 'Bicycle Courier'], storagePath: 'legacy/bike_fee/amount' }),
  entry('ship/van/fee', 'Fee', { trail: ['Delivery', 'Van'] }),
  entry('ship/van/fee_note', 'Note'),
  entry('shop/place/land', 'Währung', { value: 'Norwegian Krone', stored: 'NOK' }),
  entry('shop/place/city', '配送先の都市'),
  entry('shop/place/zone', 'Часовой пояс'),
  entry('constructor/__proto__/x', 'Odd'),
]);

test.each([
  { by: 'a label', query: 'sender email', first: 'mail/send/address' },
  { by: 'the start of a word', query: 'cour', first: 'ship/bike/fee' },
  { by: 'words in any order, across group and label', query: 'fee van', first: 'ship/van/fee' },
  { by: 'a comment', query: 'beside', first: 'mail/send/from' },
  { by: 'a whole path', query: 'ship/van/fee', first: 'ship/van/fee' },
  { by: 'a storage path', query: 'bike_fee', first: 'ship/bike/fee' },
  { by: 'a value', query: 'desk@example.com', first: 'mail/send/address' },
  { by: 'the label of an option', query: 'krone', first: 'shop/place/land' },
  { by: 'the value of an option', query: 'nok', first: 'shop/place/land' },
  { by: 'swapped letters', query: 'emial', first: 'mail' },
  { by: 'a missing letter', query: 'bicyle', first: 'ship/bike/fee' },
  { by: 'a letter too many', query: 'courrier', first: 'ship/bike/fee' },
  { by: 'a wrong first letter', query: 'kourier', first: 'ship/bike/fee' },
  { by: 'a wrong last letter', query: 'couriet', first: 'ship/bike/fee' },
  { by: 'a word without its accent', query: 'WAHRUNG', first: 'shop/place/land' },
  { by: 'a part of Japanese text', query: '都市', first: 'shop/place/city' },
  { by: 'a typo in Cyrillic', query: 'часвоой', first: 'shop/place/zone' },
  { by: 'the name of a built-in property', query: 'constructor', first: 'constructor/__proto__/x' },
])('finds by $by', ({ query, first }) => {
  expect(find(query)[0]?.path).toBe(first);
});

test('a section comes before a label, and a label before a comment', () => {
  expect(find('email').map(({ path }) => path)).toEqual(['mail', 'mail/send/address', 'mail/send/from']);
});

test('every word has to match', () => {
  expect(find('sender giraffe')).toEqual([]);
  expect(find(' ?! ')).toEqual([]);
});

test('a word may have one slip anywhere, and every word of a query its own', async () => {
  const findSign = await buildFinder([entry('a/b/c', 'Currency Symbol'), entry('a/b/d', 'Current Symbols')]);
  const slips = (word: string) =>
    [...word].flatMap((letter, at) => {
      const [head, tail] = [word.slice(0, at), word.slice(at + 1)];
      return [
        head + tail,
        `${head}q${tail}`,
        `${head}q${letter}${tail}`,
        head + tail.slice(0, 1) + letter + tail.slice(1),
      ];
    });
  const queries = slips('currency').flatMap((first) => slips('symbol').map((second) => `${first} ${second}`));
  expect(queries.filter((query) => !findSign(query).some(({ path }) => path === 'a/b/c'))).toEqual([]);
});

test('when nothing has every word, those with the most are there to ask for', () => {
  expect(find('sendr giraffe', 'most').map(({ path }) => path)).toEqual(['mail/send/from', 'mail/send/address']);
  expect(find('fee giraffe bicyle', 'most').map(({ path }) => path)).toEqual(['ship/bike/fee']);
  expect(find('giraffe', 'most')).toEqual([]);
});

test('any text is a query', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ maxLength: 200 }), fc.string({ unit: 'binary' })), (query) =>
      Array.isArray(find(query)),
    ),
    { seed: 5, numRuns: 500 },
  );
});
