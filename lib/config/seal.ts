import type { Write } from './commit.ts';
import type { ShopState } from './shop.ts';

/** Encrypts a write to a secret path. A secret that is the same as before keeps its ciphertext, and so is no change. */
export function seal({ snapshot, keys }: ShopState, write: Write): Write {
  const { path, scope, value } = write;
  if (!value || !snapshot.schema.secretPaths.has(path)) return write;
  const stored = snapshot.row(path, scope)?.value;
  return { path, scope, value: stored && keys.decrypt(stored) === value ? stored : keys.encrypt(value) };
}
