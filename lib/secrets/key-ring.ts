import { isUtf8 } from 'node:buffer';
import { createHmac } from 'node:crypto';
import { Refusal } from '../refusal/index.ts';
import { Cipher, fitsItsCipher, looksEncrypted, parseCiphertext } from './ciphertext.ts';
import { keepsEdges, seal, unseal } from './current-cipher.ts';
import { bytesOfKey, isInvalidated, KEY_BYTES, splitKeys } from './key-text.ts';
import { OldCiphers } from './old-ciphers.ts';
import { trimAsMagento } from './trim-as-magento.ts';

/** Where a ring is kept. One that has a file changes when that file does. */
export type KeyOrigin =
  | { readonly kind: 'variable'; readonly file?: undefined }
  | { readonly kind: 'locked-file' | 'data-folder'; readonly file: string };

export type OldKeyListener = (version: number, stored: string) => void;

interface Key {
  readonly bytes: Buffer;
  readonly old: OldCiphers;
}

/** The keys, oldest first. A key's position is its version: the newest encrypts and signs, and all decrypt. */
export class KeyRing {
  readonly origin: KeyOrigin;
  /** The version of the key that encrypts. */
  readonly newest: number;
  /** The versions whose keys were overwritten. They keep their positions, and decrypt nothing. */
  readonly invalidated: readonly number[];
  // Private fields stay out of logs and of whatever is serialised for a page.
  readonly #keys: readonly Key[];
  readonly #newestKey: Buffer;
  readonly #onOldKey: OldKeyListener | undefined;

  constructor(text: string, origin: KeyOrigin = { kind: 'variable' }, onOldKey?: OldKeyListener) {
    const keys = splitKeys(text).map(bytesOfKey);
    const newestKey = keys.at(-1);
    if (!newestKey || keys.some((key) => key.length === 0)) {
      throw new Refusal('invalid', `${placeOfRing(origin)} holds no usable key. Restore the key ring from a backup.`);
    }
    this.origin = origin;
    this.newest = keys.length - 1;
    this.invalidated = splitKeys(text).flatMap((key, version) => (isInvalidated(key) ? [version] : []));
    this.#keys = keys.map((bytes) => ({ bytes, old: new OldCiphers(bytes) }));
    this.#newestKey = newestKey;
    this.#onOldKey = onOldKey;
  }

  /** Why the ring cannot encrypt, if it cannot: Magento 1 allowed keys of any length. */
  get encryptionFault(): string | undefined {
    if (this.#newestKey.length === KEY_BYTES) return undefined;
    return (
      `The newest key in ${placeOfRing(this.origin)} has ${this.#newestKey.length} bytes, and encrypting needs ` +
      `${KEY_BYTES}. Add a key with "storescope encryption:key:generate --force".`
    );
  }

  encrypt(clear: string): string {
    if (this.encryptionFault) throw new Refusal('invalid', this.encryptionFault);
    return `${this.newest}:${Cipher.chacha20}:${seal(this.#newestKey, clear).toString('base64')}`;
  }

  /** Undefined when the key is missing or wrong, the data is damaged, or the text is no ciphertext. */
  decrypt(stored: string): string | undefined {
    const clear = this.decryptUnlogged(stored);
    const version = clear && this.newest > 0 ? parseCiphertext(stored)?.version : undefined;
    if (version !== undefined && version < this.newest) this.#onOldKey?.(version, stored);
    return clear;
  }

  /** For looking after the keys themselves, which is no sign that anything still uses an old one. */
  decryptUnlogged(stored: string): string | undefined {
    const ciphertext = parseCiphertext(stored);
    const key = ciphertext && this.#keys[ciphertext.version];
    if (!key || !fitsItsCipher(ciphertext)) return undefined;
    if (ciphertext.cipher !== Cipher.chacha20) return key.old.decrypt(ciphertext);
    const bytes = unseal(key.bytes, ciphertext.data);
    if (!bytes || !isUtf8(bytes)) return undefined;
    return keepsEdges(ciphertext.data) ? bytes.toString() : trimAsMagento(bytes.toString());
  }

  /** For a secret that may be in clear, as in a variable: such text is given back as it is. */
  reveal(stored: string): string | undefined {
    return this.decrypt(stored) ?? (looksEncrypted(stored) ? undefined : stored);
  }

  /** An HMAC under the newest key, so that a new key ends whatever was signed before it. */
  sign(text: string): string {
    return createHmac('sha256', this.#newestKey).update(text).digest('hex');
  }
}

export function placeOfRing(origin: KeyOrigin): string {
  return origin.file ?? 'STORESCOPE_CRYPT_KEYS';
}
