import type { StoreTree } from '../../stores/index.ts';
import { type Actor, Resource, requireShopWide } from '../actor.ts';
import type { AccessContext } from '../context.ts';
import { storedRights } from '../rights.ts';

export interface RoleLimit {
  readonly name: string;
  /** Whether it would apply nowhere at all. */
  readonly isLeftEmpty: boolean;
}

/** The roles that are limited to a website or store view which `next` lacks. */
export async function rolesLimitedTo(shop: AccessContext, actor: Actor, next: StoreTree): Promise<RoleLimit[]> {
  requireShopWide(actor, Resource.stores, 'write', 'change stores');
  const { stores } = shop.snapshot;
  if (stores.scopes.every((scope) => next.has(scope))) return [];
  const roles = await (await shop.db.client()).role.findMany({ orderBy: { name: 'asc' } });
  return roles.flatMap((role) => {
    const scopes = storedRights(role).scopes ?? [];
    if (!scopes.some((scope) => stores.has(scope) && !next.has(scope))) return [];
    return { name: role.name, isLeftEmpty: !scopes.some((scope) => next.has(scope)) };
  });
}
