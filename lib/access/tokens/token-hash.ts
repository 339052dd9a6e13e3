import type { KeyRing } from '../../secrets/index.ts';

interface LiveTokens {
  revokedAt: null;
  hash: { startsWith: string };
  OR: [{ expiresAt: null }, { expiresAt: { gt: Date } }];
}

/** Begins every hash made under the newest key, so that a list can tell which tokens a new key has ended. */
export function keyMark(keys: KeyRing): string {
  return `${keys.sign('token key').slice(0, 8)}.`;
}

export function hashToken(keys: KeyRing, token: string): string {
  return keyMark(keys) + keys.sign(token);
}

/** The condition that finds the tokens which work now. */
export function liveTokens(keys: KeyRing): LiveTokens {
  return {
    revokedAt: null,
    hash: { startsWith: keyMark(keys) },
    OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }],
  };
}
