import { readFileSync, statSync } from 'node:fs';
import { isRefusal, messageOf, Refusal } from '../refusal/index.ts';
import { decodeText } from './decode-text.ts';

export async function readTextFile(file: string, maxBytes: number): Promise<string> {
  return decodeText(readFileBytes(file, maxBytes));
}

/** Refuses, before reading anything, what is missing, too large, or not a plain file: a device or a pipe may never end. */
export function readFileBytes(file: string, maxBytes: number): Buffer {
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new Refusal('invalid', `${file} is not a file.`);
    if (stats.size > maxBytes) {
      const [size, limit] = [stats.size, maxBytes].map((bytes) => bytes.toLocaleString('en-US'));
      throw new Refusal('too-large', `${file} has ${size} bytes; the limit is ${limit}.`);
    }
    return readFileSync(file);
  } catch (error) {
    if (isRefusal(error)) throw error;
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new Refusal('not-found', `There is no file ${file}.`);
    throw new Refusal('invalid', `${file} cannot be read: ${messageOf(error)}`);
  }
}
