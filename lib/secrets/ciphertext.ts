export const Cipher = { blowfish: 0, rijndael128: 1, rijndael256: 2, chacha20: 3 } as const;

export const NONCE_BYTES = 12;
export const TAG_BYTES = 16;

/** A stored value taken apart. */
export interface Ciphertext {
  /** The position of its key in the ring. */
  readonly version: number;
  readonly cipher: number;
  readonly iv: string;
  readonly data: Buffer;
}

// `DATA`, `CIPHER:DATA`, `KEY:CIPHER:DATA` or `KEY:CIPHER:IV:DATA`.
const FORMS = /^(?:(?:(\d{1,6}):)?(\d):(?:([^:]{32}|):)?)?([A-Za-z0-9+/]*={0,2})$/;

const BLOCK_BYTES = [8, 16, 32];
const SHORTEST_BYTES = 8;

export function parseCiphertext(text: string): Ciphertext | undefined {
  const match = FORMS.exec(text.trim());
  if (!match) return undefined;
  const [, version, cipher, iv, data = ''] = match;
  if (iv !== undefined && version === undefined) return undefined;
  // Clear text can look like Base64 too, so only a whole prefix and some length excuse bad padding.
  if (data.length % 4 !== 0 && (version === undefined || data.length < SHORTEST_BYTES)) return undefined;
  return {
    version: Number(version ?? 0),
    cipher: iv === undefined ? Number(cipher ?? Cipher.blowfish) : Cipher.rijndael256,
    iv: iv ?? '',
    data: Buffer.from(data, 'base64'),
  };
}

export function fitsItsCipher({ cipher, data }: Ciphertext): boolean {
  if (cipher === Cipher.chacha20) return data.length >= NONCE_BYTES + TAG_BYTES;
  const block = BLOCK_BYTES[cipher];
  return block !== undefined && data.length % block === 0;
}

/**
 * Whether a text announces itself as ciphertext, readable or not.
 * Magento 1's form has no prefix, so only decrypting it can tell.
 */
export function looksEncrypted(text: string): boolean {
  const parsed = text.includes(':') ? parseCiphertext(text) : undefined;
  if (!parsed || parsed.data.length < SHORTEST_BYTES) return false;
  // A damaged value with a whole prefix still counts, or it would be handed out as if it were the secret.
  return text.indexOf(':') !== text.lastIndexOf(':') || fitsItsCipher(parsed);
}
