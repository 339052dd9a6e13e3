export { generateKey } from './generate-key.ts';
export { secretsInDatabase } from './holders/survey.ts';
export { invalidateOldKeys } from './invalidate-old-keys.ts';
export { type KeyReport, type KeyStatus, keyStatus, logOldKeyReads } from './key-status.ts';
export type { Backlog, Listing } from './listing.ts';
export { type Reencrypted, reencrypt } from './reencrypt.ts';
export { lockedMagento, reencryptColumn } from './reencrypt-column.ts';
