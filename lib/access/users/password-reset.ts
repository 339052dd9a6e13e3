import type { Transaction } from '../../db/index.ts';
import { invalidInput } from '../../refusal/index.ts';
import type { Actor } from '../actor.ts';
import { administer, changeAccess } from '../change-access.ts';
import type { AccessContext } from '../context.ts';
import { recordEvent } from '../events.ts';
import { checkEmail } from '../inputs.ts';
import { hashNewPassword } from '../sign-in/passwords.ts';
import { NO_SECOND_FACTOR } from '../sign-in/second-factor.ts';
import { insertSession } from '../sign-in/sessions.ts';
import { insertLink, type OneTimeLink, userOfLink } from './links.ts';
import { managedUser } from './users.ts';

/** Shuts out whoever knew the old password or held a link, and lets in an owner who was throttled. */
export async function replacePassword(
  tx: Transaction,
  { id, email }: { id: number; email: string },
  passwordHash: string,
  keptSessionHash = '',
): Promise<void> {
  await tx.user.update({ where: { id }, data: { passwordHash } });
  await tx.session.deleteMany({ where: { userId: id, hash: { not: keptSessionHash } } });
  await tx.oneTimeLink.deleteMany({ where: { userId: id } });
  await tx.attempt.deleteMany({ where: { account: email } });
}

export async function resetPassword(shop: AccessContext, actor: Actor, email: string, password: string): Promise<void> {
  const passwordHash = await hashNewPassword(password, checkEmail(email));
  await administer(shop, actor, 'reset passwords', async (tx, admin) => {
    const user = await managedUser(shop, tx, admin, email);
    await replacePassword(tx, user, passwordHash);
    await recordEvent(tx, { actor: admin.name, kind: 'password-reset', subject: user.email });
  });
}

export function resetSecondFactor(shop: AccessContext, actor: Actor, email: string): Promise<void> {
  return administer(shop, actor, 'reset two-step sign-in', async (tx, admin) => {
    const user = await managedUser(shop, tx, admin, email);
    if (user.totpSecret === null) return;
    await tx.user.update({ where: { id: user.id }, data: NO_SECOND_FACTOR });
    // A lost phone may be signed in too.
    await tx.session.deleteMany({ where: { userId: user.id } });
    await tx.attempt.deleteMany({ where: { account: user.email } });
    await recordEvent(tx, { actor: admin.name, kind: 'second-factor-reset', subject: user.email });
  });
}

/** Renews an invitation, or lets a user choose a new password. The old one works until the link is used. */
export function createPasswordLink(shop: AccessContext, actor: Actor, email: string): Promise<OneTimeLink> {
  return administer(shop, actor, 'reset passwords', async (tx, admin) => {
    const user = await managedUser(shop, tx, admin, email);
    if (user.disabled) throw invalidInput('email', `${user.email} is disabled. Enable the user first.`);
    await recordEvent(tx, { actor: admin.name, kind: 'password-link-made', subject: user.email });
    return insertLink(shop, tx, user.id);
  });
}

export async function readPasswordLink(
  shop: AccessContext,
  token: string,
): Promise<{ email: string; isInvitation: boolean }> {
  const { email, passwordHash } = await userOfLink(shop, await shop.db.client(), token);
  return { email, isInvitation: passwordHash === null };
}

/** Gives a session, except to a user with a second factor: a link is no way round that. */
export async function setPasswordByLink(
  shop: AccessContext,
  { token, password, address }: { token: string; password: string; address: string },
): Promise<string | undefined> {
  const { email } = await readPasswordLink(shop, token);
  const passwordHash = await hashNewPassword(password, email);
  return changeAccess(shop, async (tx) => {
    const user = await userOfLink(shop, tx, token);
    await replacePassword(tx, user, passwordHash);
    const event = { actor: email, detail: 'with one-time link', address };
    await recordEvent(tx, { ...event, kind: 'password-changed' });
    if (user.totpSecret !== null) return undefined;
    await tx.user.update({ where: { id: user.id }, data: { lastSignInAt: new Date() } });
    await recordEvent(tx, { ...event, kind: 'signed-in' });
    return insertSession(shop, tx, user.id);
  });
}
