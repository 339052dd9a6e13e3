// A session's cookie, a one-time link and an API token are each a random secret, of which only a signature is stored.
import { randomBytes } from 'node:crypto';
import type { KeyRing } from '../secrets/index.ts';

/** Hex, so that a double click selects all of it and no shell reads it as an option. */
export function randomSecret(): string {
  return randomBytes(32).toString('hex');
}

/** Begins every hash made under the newest key, so that a list can tell which credentials a new key has ended. */
export function hashPrefix(keys: KeyRing): string {
  return `${keys.sign('token key').slice(0, 8)}.`;
}

export function hashSecret(keys: KeyRing, secret: string): string {
  return hashPrefix(keys) + keys.sign(secret);
}

/** The condition on a session or a link that neither time nor a new key has ended. */
export function stillWorks(keys: KeyRing): { hash: { startsWith: string }; expiresAt: { gt: Date } } {
  return { hash: { startsWith: hashPrefix(keys) }, expiresAt: { gt: new Date() } };
}
