import type { StoreTree } from '../../stores/index.ts';
import { EVERYTHING } from '../actor.ts';
import { type StoredRole, storedRights } from '../rights.ts';

type NamedRole = StoredRole & { readonly name: string };

/** For the record of access. Empty when nothing changes. */
export function describeRoleChange(stores: StoreTree, before: NamedRole | null, after: NamedRole): string {
  const was = new Map(before && Object.entries(storedRights(before).grants));
  const { grants, scopes } = storedRights(after);
  const is = new Map(Object.entries(grants));
  const parts = before && before.name !== after.name ? [`renamed from ${before.name}`] : [];

  const changed = [...new Set([...was.keys(), ...is.keys()])].filter((id) => was.get(id) !== is.get(id));
  for (const level of ['write', 'read', undefined] as const) {
    const ids = changed.filter((id) => is.get(id) === level).map((id) => (id === EVERYTHING ? 'everything' : id));
    if (ids.length > 0) parts.push(`${level ?? 'withdrawn'}: ${ids.join(', ')}`);
  }
  if (after.scopes !== (before?.scopes ?? null)) {
    parts.push(scopes ? `limited to ${scopes.map((scope) => stores.describe(scope).name).join(', ')}` : 'limit lifted');
  }
  return parts.join('; ');
}
