export {
  type Account,
  changePassword,
  disableSecondFactor,
  enableSecondFactor,
  endOtherSessions,
  offerSecondFactor,
  readAccount,
  renewRecoveryCodes,
  setLocale,
  type Visit,
} from './account.ts';
export {
  type Actor,
  canReach,
  canUse,
  EVERYTHING,
  type Level,
  operator,
  Resource,
  type Rights,
  requireShopWide,
} from './actor.ts';
export { type AccessEvent, type EventKind, listEvents } from './events.ts';
export { checkSetupLink, createFirstAdmin, createSetupLink, needsSetup } from './first-admin.ts';
export type { OneTimeLink } from './links.ts';
export {
  createPasswordLink,
  readPasswordLink,
  resetPassword,
  resetSecondFactor,
  setPasswordByLink,
} from './password-reset.ts';
export { listResources, type ResourceNode, type ResourceTree } from './resource-tree.ts';
export { FULL_ACCESS } from './rights.ts';
export { assignableRoles, createRole, deleteRole, listRoles, type Role, type RoleInput, updateRole } from './roles.ts';
export { actorOfSession, createSession, SESSION_COOKIE, SESSION_LIFETIME, signOut } from './sessions.ts';
export { signIn } from './sign-in.ts';
export { TokenGate } from './token-gate.ts';
export { createToken, listTokens, revokeToken, type Token } from './tokens.ts';
export type { TotpOffer } from './totp.ts';
export { createUser, deleteUser, inviteUser, listUsers, setUserDisabled, setUserRole, type User } from './users.ts';
