import { Blowfish } from 'egoroof-blowfish';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unserialize } from '../rules/index.ts';
import { KeyRing, randomKey } from '../secrets/index.ts';
import { rewrap } from './rewrap.ts';

const [OLD, NEW] = ['k'.repeat(32), randomKey()];
const old = new KeyRing(OLD);
const both = new KeyRing(`${OLD} ${NEW}`);
const after = new KeyRing(`invalid ${NEW}`);

const blowfish = (clear: string): string =>
  Buffer.from(new Blowfish(OLD, Blowfish.MODE.ECB, Blowfish.PADDING.NULL).encode(clear)).toString('base64');
const renewed = (text: string): string => rewrap(both, text, 'undeclared').text;
const serialized = (text: string): string => `a:2:{s:3:"på";s:${Buffer.byteLength(text)}:"${text}";i:1;b:1;}`;
const inSerialized = (text: string): string => String((unserialize(text) as Map<string, unknown>).get('på'));

test.each([
  ['the current form', old.encrypt(' plum '), ' plum '],
  ["Magento 1's, which has no prefix", blowfish('plum'), 'plum'],
])('%s needs only the new key afterwards', (_, stored, clear) => {
  expect(after.decrypt(renewed(stored))).toBe(clear);
});

test('in JSON only the ciphertext changes', () => {
  const long = 'plum'.repeat(200);
  const around = (inner: string): string => `{ "2": 1.50, "1": ["\\u00e5\\/", "${inner}"] }`;
  const text = renewed(around(old.encrypt(long).replaceAll('/', '\\/')));
  expect(text.replace(/1:3:[^"]+/, '')).toBe(around(''));
  expect(after.decrypt(JSON.parse(text)[1][1])).toBe(long);
});

test('serialized data gets its new lengths, through JSON inside it', () => {
  const text = renewed(serialized(JSON.stringify([`0:0:${blowfish('plum')}`])));
  expect(after.decrypt(JSON.parse(inSerialized(text))[0])).toBe('plum');
});

test('ciphertext inside ciphertext is reached, even when the outer one is current', () => {
  const text = renewed(both.encrypt(JSON.stringify({ otp: { secret: old.encrypt('plum') } })));
  expect(after.decrypt(JSON.parse(after.decrypt(text) ?? '').otp.secret)).toBe('plum');
});

test('in a list, what cannot be read stays and the rest is renewed', () => {
  const lost = new KeyRing(randomKey()).encrypt('lost');
  const { text, uses } = rewrap(both, `${lost},${old.encrypt('plum')}`, 'undeclared');
  const [first, second = ''] = text.split(',');
  expect([first, after.decrypt(second)]).toEqual([lost, 'plum']);
  expect(uses.map(({ state }) => state)).toEqual(['unreadable', 'outdated']);
});

test.each(['10:30:00', 'f'.repeat(32), '', '1:', 'https://example.com:8/a/long/path', both.encrypt('current')])(
  '"%s" is left alone',
  (text) => expect(renewed(text)).toBe(text),
);

test('a secret in clear is encrypted, unless it may be old ciphertext whose key is missing', () => {
  expect(after.decrypt(rewrap(both, 'hunter two', 'encrypted').text)).toBe('hunter two');
  const orphan = blowfish('a secret of some length');
  expect(rewrap(after, orphan, 'encrypted')).toMatchObject({ text: orphan, uses: [{ state: 'unreadable' }] });
});

test('any text survives, and a second run finds nothing', () => {
  const piece = fc.constantFrom(...'" [ ] { } , \\ é a:1:{ s:2:" s:47:" "; 0:3:'.split(' '), old.encrypt('plum'));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const once = renewed(pieces.join(''));
      expect(renewed(once)).toBe(once);
      if (!pieces.some((each) => each.length > 10)) expect(once).toBe(pieces.join(''));
    }),
    { seed: 5, numRuns: 1000 },
  );
});

test('ciphertext is reached 8 levels down, and no further', () => {
  const under = (levels: number): string => (levels === 0 ? old.encrypt('plum') : serialized(under(levels - 1)));
  expect([8, 9].map((levels) => rewrap(both, under(levels), 'undeclared').uses.length)).toEqual([1, 0]);
});
