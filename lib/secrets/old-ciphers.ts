/// <reference path="./rijndael-js.d.ts" />
import { isUtf8 } from 'node:buffer';
import { createDecipheriv } from 'node:crypto';
import { Blowfish } from 'egoroof-blowfish';
import Rijndael from 'rijndael-js';
import { Cipher, type Ciphertext } from './ciphertext.ts';
import { trimAsMagento } from './trim-as-magento.ts';

const RIJNDAEL_KEY_BYTES = [16, 24, 32];
const IV_BYTES = 32;
const CONTROL_CHARACTER = /[^\P{Cc}\t\n\v\r]/u;

/** The ciphers of PHP's mcrypt, which Magento used before 2.3, under one key. */
export class OldCiphers {
  readonly #key: Buffer;
  /** Kept, because setting Blowfish up costs as much as decrypting 4 kB. */
  #blowfish: Blowfish | undefined;

  constructor(key: Buffer) {
    this.#key = key;
  }

  /** These ciphers answer a wrong key with noise, so whatever is not plausible text counts as unreadable. */
  decrypt(ciphertext: Ciphertext): string | undefined {
    const bytes = ciphertext.data.length === 0 ? ciphertext.data : this.#bytesOf(ciphertext);
    if (!bytes || !isUtf8(bytes)) return undefined;
    const text = trimAsMagento(Buffer.from(bytes).toString());
    return CONTROL_CHARACTER.test(text) ? undefined : text;
  }

  encryptWithBlowfish(clear: string): string {
    return Buffer.from(this.#fish().encode(Buffer.from(clear))).toString('base64');
  }

  #fish(): Blowfish {
    this.#blowfish ??= new Blowfish(this.#key, Blowfish.MODE.ECB, Blowfish.PADDING.NULL);
    return this.#blowfish;
  }

  #bytesOf({ cipher, data, iv }: Ciphertext): Uint8Array | undefined {
    if (cipher === Cipher.blowfish) return this.#fish().decode(data, Blowfish.TYPE.UINT8_ARRAY);
    const size = RIJNDAEL_KEY_BYTES.find((bytes) => bytes >= this.#key.length);
    if (size === undefined) return undefined;
    // mcrypt filled a short key with zeros.
    const key = Buffer.concat([this.#key], size);
    if (cipher === Cipher.rijndael128) {
      return createDecipheriv(`aes-${size * 8}-ecb`, key, null)
        .setAutoPadding(false)
        .update(data);
    }
    return Uint8Array.from(new Rijndael(key, 'cbc').decrypt(data, 256, Buffer.concat([Buffer.from(iv)], IV_BYTES)));
  }
}
