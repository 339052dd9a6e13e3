import { randomBytes } from 'node:crypto';

export const KEY_BYTES = 32;
const ENCODED = 'base64';

export function splitKeys(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** A key of 32 hex digits is 32 bytes of text: Magento never decoded those. */
export function bytesOfKey(key: string): Buffer {
  return key.startsWith(ENCODED) ? Buffer.from(key.slice(ENCODED.length), 'base64') : Buffer.from(key);
}

export function randomKey(): string {
  return ENCODED + randomBytes(KEY_BYTES).toString('base64');
}
