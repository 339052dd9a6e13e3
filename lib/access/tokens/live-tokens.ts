import type { KeyRing } from '../../secrets/index.ts';
import { hashPrefix } from '../credential.ts';

interface LiveTokens {
  revokedAt: null;
  hash: { startsWith: string };
  OR: [{ expiresAt: null }, { expiresAt: { gt: Date } }];
}

/** The condition that finds the tokens which work now. */
export function liveTokens(keys: KeyRing): LiveTokens {
  return {
    revokedAt: null,
    hash: { startsWith: hashPrefix(keys) },
    OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }],
  };
}
