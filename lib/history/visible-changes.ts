import { type Actor, canReach, canUse } from '../access/index.ts';
import { canAccessPath, isUnder, type Shop, scopeColumns, storagePathOf } from '../config/index.ts';
import type { Parameter, Query } from '../db/index.ts';
import type { TypeID } from '../scope/index.ts';

export interface ChangeFilter {
  /** A path, a partial one, or any part of one or of its field's label. */
  readonly path?: string | undefined;
  readonly scope?: TypeID | undefined;
}

/** A condition on `config_change`. */
export interface Clause {
  readonly sql: string;
  readonly parameters: readonly Parameter[];
}

function matching(paths: readonly string[], asked: string, shop: Shop): string[] {
  const { schema } = shop.snapshot;
  const path = storagePathOf(schema, asked);
  const under = paths.filter((each) => isUnder(each, path));
  if (under.length > 0 || schema.storagePaths.has(path)) return under;
  const namesOf = (each: string): string[] => [each, ...schema.fieldsAt(each).flatMap(({ label }) => label ?? [])];
  return paths.filter((each) => namesOf(each).some((name) => name.toLowerCase().includes(asked.toLowerCase())));
}

/** The changes that pass the filter and that the actor may read; undefined when that is all of them. */
export async function visibleChanges(
  shop: Shop,
  query: Query,
  actor: Actor,
  { path, scope }: ChangeFilter,
): Promise<Clause | undefined> {
  const { snapshot } = shop;
  const list =
    shop.db.kind === 'sqlite'
      ? '(SELECT value FROM json_each(?))'
      : '(SELECT jsonb_array_elements_text(?::text::jsonb))';
  const clauses: [string, readonly string[]][] = [];

  if (path || !canUse(actor, null, 'read')) {
    const all = (await query<{ path: string }>('SELECT DISTINCT path FROM config_change')).map((row) => row.path);
    const readable = all.filter((each) => canAccessPath(snapshot, actor, each, 'read'));
    clauses.push([`path IN ${list}`, path ? matching(readable, path, shop) : readable]);
  }
  if (scope !== undefined || actor.rights.scopes !== null) {
    const scopes = (scope === undefined ? snapshot.stores.scopes : [scope]).filter((each) =>
      canReach(actor, snapshot.stores, each),
    );
    clauses.push([
      `(scope || '/' || scope_id) IN ${list}`,
      scopes.map(scopeColumns).map((each) => `${each.scope}/${each.scopeId}`),
    ]);
  }
  if (clauses.length === 0) return undefined;
  return {
    sql: clauses.map(([sql]) => sql).join(' AND '),
    parameters: clauses.map(([, values]) => JSON.stringify(values)),
  };
}
