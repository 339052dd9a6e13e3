import { actorOfSession, createRole, createSession, inviteUser, type Level } from '../lib/access/index.ts';
import type { Shop } from '../lib/config/index.ts';
import type { TypeID } from '../lib/scope/index.ts';
import { admin } from './shop.ts';

/**
 * A stored user `{name}@example.com` with a session, and no password, which is slow to hash. With grants, it has a role
 * called `name`; without, full access.
 */
export async function addUser(
  shop: Shop,
  name: string,
  grants?: Record<string, Level>,
  scopes: TypeID[] | null = null,
) {
  if (grants) await createRole(shop, admin, { name, grants, scopes });
  const user = await inviteUser(shop, admin, { email: `${name}@example.com`, role: grants ? name : null });
  const session = await createSession(shop, user.id);
  const actor = await actorOfSession(shop, session);
  if (!actor) throw new Error('A new session does not work.');
  return { ...user, session, actor };
}

export function tokenOf({ path }: { path: string }) {
  return path.slice(path.indexOf('=') + 1);
}

/** `ok`, or the code of the refusal. */
export function verdict(call: Promise<unknown>): Promise<string> {
  return call.then(
    () => 'ok',
    (error) => (error.name === 'Refusal' ? error.code : Promise.reject(error)),
  );
}
