import fc from 'fast-check';
import { expect, test } from 'vitest';
import { returnPath } from '../app/return-path.ts';

test.each([
  ['/config/web?store=oslo#web/url/base', '/config/web?store=oslo#web/url/base'],
  ['/history?_rsc=1a2b', '/history'],
  ['https://example.com/', '/'],
  ['//example.com', '/'],
  ['/\\example.com', '/'],
  ['/\t/example.com', '/'],
  ['/.//example.com', '/'],
  ['javascript:alert(1)', '/'],
  ['/login?next=/login', '/'],
  [`/${'a'.repeat(2000)}`, '/'],
  [['/a', '/b'], '/'],
])('after signing in for %j one goes to %s', (wanted, path) => {
  expect(returnPath(wanted)).toBe(path);
});

test('no text leads to another site, or out of a header', () => {
  const piece = fc.constantFrom(
    '/',
    '\\',
    '.',
    '..',
    '%2f',
    '%2e',
    '@',
    ':',
    '?',
    '#',
    '\t',
    '\r\n',
    ' ',
    'é',
    'http:',
    'blob:',
    'example.com',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const path = returnPath(pieces.join(''));
      expect(new URL(path, 'https://admin.example.com').origin).toBe('https://admin.example.com');
      expect(path).toMatch(/^\/[!-~]*$/);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
