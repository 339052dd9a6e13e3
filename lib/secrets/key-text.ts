import { randomBytes } from 'node:crypto';
import { Refusal } from '../refusal/index.ts';

export const KEY_BYTES = 32;
const ENCODED = 'base64';
const INVALIDATED = 'invalid';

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

export function isInvalidated(key: string): boolean {
  return key.startsWith(INVALIDATED);
}

/** The keys with one more at the end. */
export function withKey(keys: readonly string[], key: string): string[] {
  const bytes = bytesOfKey(key);
  const isWellFormed = key.startsWith(ENCODED) ? /^[A-Za-z0-9+/]+=?$/.test(key) : /^[!-~]+$/.test(key);
  if (!isWellFormed || bytes.length !== KEY_BYTES || isInvalidated(key)) {
    throw new Refusal(
      'invalid',
      `A key is ${KEY_BYTES} ASCII characters without spaces, or "${ENCODED}" followed by ${KEY_BYTES} bytes in Base64. ` +
        `It cannot start with "${INVALIDATED}".`,
    );
  }
  const twin = keys.findIndex((held) => bytesOfKey(held).equals(bytes));
  if (twin >= 0) throw new Refusal('invalid', `That key is in the ring already, as key ${twin}. Give a new one.`);
  return [...keys, key];
}

/** The keys with all but the newest overwritten by noise of a key's length, so that the positions hold. */
export function withOldKeysInvalidated(keys: readonly string[]): string[] {
  const noise = (): string => (INVALIDATED + randomBytes(KEY_BYTES).toString('hex')).slice(0, KEY_BYTES);
  return keys.map((key, version) => (version === keys.length - 1 || isInvalidated(key) ? key : noise()));
}
