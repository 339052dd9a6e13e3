import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { scratch } from '../../test/scratch.ts';
import { decodeText, readTextFile } from './index.ts';

const TEXT = 'path,value\nshop/name,“Café” 5 €\n';

test.each([
  { encoding: 'utf-8', addBOM: false },
  { encoding: 'utf-8', addBOM: true },
  { encoding: 'utf-16le', addBOM: true },
  { encoding: 'utf-16be', addBOM: true },
  { encoding: 'utf-16le', addBOM: false },
  { encoding: 'utf-16be', addBOM: false },
  { encoding: 'utf-32le', addBOM: true },
  { encoding: 'windows-1252', addBOM: false },
] as const)('reads $encoding (mark: $addBOM)', async ({ encoding, addBOM }) => {
  expect(await decodeText(iconv.encode(TEXT, encoding, { addBOM }))).toBe(TEXT);
});

test.each([
  { rule: 'a declared code page is followed', text: 'Łódź', actual: 'iso-8859-2', declared: 'ISO-8859-2' },
  { rule: 'Latin-1 includes the euro sign', text: TEXT, actual: 'windows-1252', declared: 'ISO-8859-1' },
  { rule: 'a false claim of UTF-8 falls back', text: TEXT, actual: 'windows-1252', declared: 'UTF-8' },
  { rule: 'a false claim of UTF-16 is ignored', text: TEXT, actual: 'utf-8', declared: 'UTF-16' },
  { rule: 'the bytes of UTF-16 beat a declaration', text: TEXT, actual: 'utf-16le', declared: 'ISO-8859-1' },
  { rule: 'one stray NUL is no UTF-16', text: 'a long line with\0a NUL in it', actual: 'utf-8', declared: undefined },
  { rule: 'nothing is nothing', text: '', actual: 'utf-8', declared: undefined },
] as const)('$rule', async ({ text, actual, declared }) => {
  expect(await decodeText(iconv.encode(text, actual), declared)).toBe(text);
});

test('refuses an encoding that nobody knows', async () => {
  await expect(decodeText(Buffer.from('a'), 'runes')).rejects.toThrow('"runes" is not known');
});

test('reads a file up to the limit, and refuses a larger one, a missing one and a folder', async () => {
  const folder = scratch({ 'five.txt': '12345' });
  expect(await readTextFile(join(folder, 'five.txt'), 5)).toBe('12345');
  await expect(readTextFile(join(folder, 'five.txt'), 4)).rejects.toMatchObject({ code: 'too-large' });
  await expect(readTextFile(join(folder, 'six.txt'), 9)).rejects.toMatchObject({ code: 'not-found' });
  await expect(readTextFile(folder, 9)).rejects.toThrow('is not a file');
});

test('a stray byte does not garble a file that is otherwise UTF-8', async () => {
  expect(await decodeText(Buffer.concat([Buffer.from('Größe 5 '), Buffer.of(0x80)]))).toBe('Größe 5 €');
});

test('bytes that are UTF-8 by chance do not garble a file that is otherwise Windows-1252', async () => {
  expect(await decodeText(iconv.encode('“CAFÉ” à côté', 'windows-1252'))).toBe('“CAFÉ” à côté');
});
