import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { loadKeyRing, randomKey } from './index.ts';

let dataDir: string;
beforeEach(() => {
  dataDir = mkdtempSync(join(tmpdir(), 'storescope-ring-'));
});
afterEach(() => rmSync(dataDir, { recursive: true }));

test('those who start at once share one generated key, which only its owner can read', async () => {
  const rings = await Promise.all(Array.from({ length: 8 }, () => loadKeyRing({ dataDir })));
  expect(new Set(rings.map((ring) => ring.sign('x'))).size).toBe(1);
  expect(readdirSync(dataDir)).toEqual(['crypt.keys']);
  expect(statSync(join(dataDir, 'crypt.keys')).mode & 0o777).toBe(0o600);
});

test('a given ring wins, and leaves no file', async () => {
  const given = randomKey();
  expect((await loadKeyRing({ dataDir, given })).origin).toEqual({ kind: 'variable' });
  expect((await loadKeyRing({ dataDir, given, givenIn: 'env.php' })).origin.file).toBe('env.php');
  expect(readdirSync(dataDir)).toEqual([]);
});

test('an emptied ring is refused, not replaced', async () => {
  writeFileSync(join(dataDir, 'crypt.keys'), '\n');
  await expect(loadKeyRing({ dataDir })).rejects.toThrow(/crypt\.keys holds no usable key/);
});
