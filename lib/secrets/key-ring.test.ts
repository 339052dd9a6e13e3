import { createCipheriv } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Blowfish } from 'egoroof-blowfish';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KeyRing, looksEncrypted, randomKey } from './index.ts';

const FIRST = '0123456789abcdef0123456789abcdef';
const ring = new KeyRing(`${FIRST}\n${randomKey()}`);
const stranger = new KeyRing(`${'f'.repeat(32)} ${randomKey()}`);

const asMagento1 = (clear: string, key = FIRST): string =>
  Buffer.from(new Blowfish(key, Blowfish.MODE.ECB, Blowfish.PADDING.NULL).encode(clear)).toString('base64');

test('encrypts under the newest key, differently each time', () => {
  expect(ring.encrypt('plum')).toMatch(/^1:3:[\w+/]{43}=$/);
  expect(ring.encrypt('plum')).not.toBe(ring.encrypt('plum'));
});

test('gives back any text exactly, white space at its edges included', () => {
  const edge = fc.constantFrom('', ' ', '\n', '\t ');
  fc.assert(
    fc.property(edge, fc.string({ unit: 'grapheme' }), edge, (...parts) => {
      const stored = ring.encrypt(parts.join(''));
      return looksEncrypted(stored) && ring.decrypt(stored) === parts.join('');
    }),
    { seed: 1 },
  );
});

test('reads what older keys and ciphers wrote', () => {
  const aes = createCipheriv('aes-256-ecb', FIRST, null).setAutoPadding(false);
  expect(ring.decrypt(new KeyRing(FIRST).encrypt('pear'))).toBe('pear');
  expect(ring.decrypt(asMagento1(' blåbær '))).toBe('blåbær');
  expect(ring.decrypt(`0:1:${aes.update('quince'.padEnd(16, '\0')).toString('base64')}`)).toBe('quince');
  expect(new KeyRing('short').decrypt(asMagento1('fig', 'short'))).toBe('fig');
});

test.each([
  ['a wrong key', stranger.encrypt('plum')],
  ['a missing key', ring.encrypt('plum').replace(/^1/, '5')],
  ['a value cut short', ring.encrypt('plum').slice(0, 25)],
  ['an unknown cipher', ring.encrypt('plum').replace(':3:', ':7:')],
  ['the noise of an old cipher', `0:0:${asMagento1('a longer secret', 'another key')}`],
])('%s is unreadable, and is never taken for clear text', (_, stored) => {
  expect(ring.decrypt(stored)).toBeUndefined();
  expect(ring.reveal(stored)).toBeUndefined();
});

test.each(['10:30:00', '1:2:3', '0', 'pass word', FIRST, '1:4815162342:web:abcdef123456', 'a:1:{i:0;s:1:"x";}'])(
  '%s is clear text',
  (text) => {
    expect(looksEncrypted(text)).toBe(false);
    expect(ring.reveal(text)).toBe(text);
  },
);

test('no text makes decrypting throw', () => {
  const part = fc.oneof(
    fc.constantFrom('0', '1', '2', '3', '', 'é'.repeat(32), `${'A'.repeat(43)}=`),
    fc.base64String(),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 5 }), (parts) => {
      expect(() => ring.reveal(parts.join(':'))).not.toThrow();
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test('only the newest key signs', () => {
  expect(new KeyRing(`${randomKey()} ${FIRST}`).sign('ticket')).toBe(new KeyRing(FIRST).sign('ticket'));
  expect(ring.sign('ticket')).not.toBe(new KeyRing(FIRST).sign('ticket'));
});

test('a newest key of the wrong length refuses to encrypt, and says what to do', () => {
  expect(() => new KeyRing('short').encrypt('fig')).toThrow(/has 5 bytes.*encryption:key:generate/);
});

test('a ring that is logged or serialised shows no key', () => {
  expect(inspect(ring, { depth: null }) + JSON.stringify(ring)).not.toMatch(/Buffer|0123/);
});

const shared = process.env.STORESCOPE_SHARED;

describe.skipIf(!shared)('values that Magento wrote', () => {
  test('read as they do in Magento', () => {
    const recorded: { keys: string[]; cases: { stored: string; clear: string }[]; unreadable: { stored: string }[] } =
      JSON.parse(readFileSync(join(shared ?? '', 'reference/crypt.json'), 'utf8'));
    const magento = new KeyRing(recorded.keys.join('\n'));
    for (const { stored, clear } of recorded.cases) expect(magento.decrypt(stored), stored).toBe(clear);
    for (const { stored } of recorded.unreadable) expect(magento.reveal(stored), stored).toBeUndefined();
  });
});
