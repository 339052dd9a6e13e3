import { expect, test } from 'vitest';
import { unseenDifference } from './unseen-difference.ts';

const LONG = 'x'.repeat(300);

test.each([
  ['Shop', 'Shop ', 'At the end, it adds a space.'],
  ['\ufeffShop', 'Shop', 'At the start, it drops a byte-order mark.'],
  ['My Shop', 'My\u00a0Shop', 'At character 3, a space becomes a no-break space.'],
  ['a\r\nb\r\n', 'a\nb\n', 'Only the line ends differ: CRLF becomes LF.'],
  ['Cafés', 'Cafe\u0301s', 'At character 4, U+00E9 becomes U+0065 and U+0301.'],
  ['Shop', 'Sh\u043ep', 'At character 3, U+006F becomes U+043E.'],
  [`${LONG}a.`, `${LONG}b.`, 'At character 301, "a" becomes "b".'],
  [undefined, ' ', 'The value is only a space.'],
  ['Shop', 'Store', undefined],
  ['5', '50', undefined],
])('%j to %j: %s', (before, after, expected) => {
  expect(unseenDifference(before, after)).toBe(expected);
});
