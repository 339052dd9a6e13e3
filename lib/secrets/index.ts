export { looksEncrypted } from './ciphertext.ts';
export { type KeyOrigin, KeyRing } from './key-ring.ts';
export { randomKey } from './key-text.ts';
export { loadKeyRing } from './load-key-ring.ts';
