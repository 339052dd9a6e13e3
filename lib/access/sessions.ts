import type { Transaction } from '../db/index.ts';
import type { Actor } from './actor.ts';
import type { AccessContext } from './context.ts';
import { DAY, fromNow, HOUR, MINUTE } from './durations.ts';
import { recordEvent } from './events.ts';
import { randomSecret } from './random-secret.ts';
import { effectiveRights } from './rights.ts';

export const SESSION_COOKIE = 'storescope_session';
export const SESSION_LIFETIME = 7 * DAY;
export const SESSION_IDLE_TIME = 4 * HOUR;

/** Keeps a page view from being a write. */
const EXTEND_EVERY = 5 * MINUTE;

export async function insertSession(shop: AccessContext, tx: Transaction, userId: number): Promise<string> {
  const secret = randomSecret();
  await tx.session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  await tx.session.create({
    data: { hash: shop.keys.sign(secret), userId, createdAt: new Date(), expiresAt: fromNow(SESSION_IDLE_TIME) },
  });
  return secret;
}

/** Gives the cookie's value. It asks for no proof, so it is only for a user who is known by other means. */
export function createSession(shop: AccessContext, userId: number): Promise<string> {
  return shop.db.transaction((tx) => insertSession(shop, tx, userId));
}

/** Reads the database each time, so that a change of role or a disabling holds from the next request on. */
export async function actorOfSession(shop: AccessContext, secret: string): Promise<Actor | undefined> {
  const client = await shop.db.client();
  const hash = shop.keys.sign(secret);
  const session = await client.session.findUnique({ where: { hash }, include: { user: { include: { role: true } } } });
  if (!session?.user || session.user.disabled || session.expiresAt.getTime() <= Date.now()) return undefined;

  const expiry = Math.min(Date.now() + SESSION_IDLE_TIME, session.createdAt.getTime() + SESSION_LIFETIME);
  if (expiry - session.expiresAt.getTime() > EXTEND_EVERY) {
    // A database that takes no write, as on a full disk, must still let its admins look; the next request tries again.
    await client.session.updateMany({ where: { hash }, data: { expiresAt: new Date(expiry) } }).catch(() => {});
  }
  const { id, email, locale, role } = session.user;
  // The role is read by a query of its own, and a missing one must never pass for full access.
  if (role === null && session.user.roleId !== null) return undefined;
  return { kind: 'user', id, name: email, locale, rights: effectiveRights(shop.snapshot.schema, role) };
}

export async function signOut(shop: AccessContext, secret: string, address: string): Promise<void> {
  const actor = await actorOfSession(shop, secret);
  if (!actor) return;
  await shop.db.transaction(async (tx) => {
    await tx.session.deleteMany({ where: { hash: shop.keys.sign(secret) } });
    await recordEvent(tx, { actor: actor.name, kind: 'signed-out', subject: actor.name, address });
  });
}
