import { randomBytes } from 'node:crypto';

/** For a cookie, a link or a token. Hex, so that a double click selects all of it and no shell reads it as an option. */
export function randomSecret(): string {
  return randomBytes(32).toString('hex');
}
