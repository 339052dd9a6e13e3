import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gzippedAfter, openingOf } from './gzip.ts';

test('one opening starts any number of whole gzip files', async () => {
  const start = 'Größe, '.repeat(20_000);
  const opening = await openingOf(Buffer.from(start));
  for (const rest of ['', 'Größe', '配送'.repeat(50_000)]) {
    expect(gunzipSync(await gzippedAfter(opening, Buffer.from(rest))).toString()).toBe(start + rest);
  }
});
