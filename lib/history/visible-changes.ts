import { type Actor, canReach, canUse } from '../access/index.ts';
import { canAccessPath, type Shop, scopeColumns } from '../config/index.ts';
import type { Parameter, Query } from '../db/index.ts';
import type { TypeID } from '../scope/index.ts';
import type { StoreChange } from '../stores/index.ts';
import { matchingPaths, type Translate } from './matching-paths.ts';
import { concerns, readStoreChanges, seesStores, storeViewsOf } from './store-history.ts';

export interface ChangeFilter {
  /** A path, a partial one, or words from one and from the labels of its field, groups and section. */
  readonly path?: string | undefined;
  /** Lets `path` match the labels in a second language. */
  readonly translate?: Translate | undefined;
  readonly scope?: TypeID | undefined;
  /** Whether a website includes its store views. */
  readonly withStoreViews?: boolean | undefined;
}

export interface Clause {
  readonly sql: string;
  readonly parameters: readonly Parameter[];
}

export interface Visible {
  /** A condition on `revision`. */
  readonly revisions: Clause;
  /** A condition on `config_change`. */
  readonly changes: Clause;
  readonly hasStoreChange: (change: StoreChange) => boolean;
}

const ALL: Clause = { sql: '1 = 1', parameters: [] };

function among({ db }: Shop, column: string, values: readonly string[]): Clause {
  const list =
    db.kind === 'sqlite' ? 'SELECT value FROM json_each(?)' : 'SELECT jsonb_array_elements_text(?::text::jsonb)';
  return { sql: `${column} IN (${list})`, parameters: [JSON.stringify(values)] };
}

function joined(operator: 'AND' | 'OR', clauses: readonly Clause[]): Clause {
  return {
    sql: `(${clauses.map(({ sql }) => sql).join(` ${operator} `)})`,
    parameters: clauses.flatMap(({ parameters }) => parameters),
  };
}

/** What passes the filter, of all that the actor may read. */
export async function visibleChanges(
  shop: Shop,
  query: Query,
  actor: Actor,
  { path, translate, scope, withStoreViews }: ChangeFilter,
): Promise<Visible> {
  const { snapshot } = shop;
  const { stores } = snapshot;
  const storeHistory = scope === undefined ? [] : [...(await readStoreChanges(query))];
  const clauses: Clause[] = [];

  if (path || !canUse(actor, null, 'read')) {
    const all = (await query<{ path: string }>('SELECT DISTINCT path FROM config_change')).map((row) => row.path);
    const readable = all.filter((each) => canAccessPath(snapshot, actor, each, 'read'));
    clauses.push(among(shop, 'path', path ? matchingPaths(snapshot.schema, readable, path, translate) : readable));
  }
  if (scope !== undefined || actor.rights.scopes !== null) {
    const everyChange = withStoreViews ? storeHistory.flatMap(([, changes]) => changes) : undefined;
    const asked =
      scope === undefined ? stores.scopes : [scope, ...(everyChange ? storeViewsOf(stores, scope, everyChange) : [])];
    const reached = asked.filter((each) => canReach(actor, stores, each)).map(scopeColumns);
    const keys = reached.map((each) => `${each.scope}/${each.scopeId}`);
    clauses.push(among(shop, "(scope || '/' || scope_id)", keys));
  }

  const listsStores = !path && seesStores(actor);
  const hasStoreChange = (change: StoreChange): boolean =>
    listsStores && (scope === undefined || concerns(change, scope));
  if (clauses.length === 0) return { revisions: ALL, changes: ALL, hasStoreChange };

  const changes = joined('AND', clauses);
  const byValues = { ...changes, sql: `id IN (SELECT revision_id FROM config_change WHERE ${changes.sql})` };
  if (!listsStores) return { revisions: byValues, changes, hasStoreChange };
  const ids = storeHistory.flatMap(([id, own]) => (own.some(hasStoreChange) ? String(id) : []));
  const byStores =
    scope === undefined ? { sql: 'store_changes IS NOT NULL', parameters: [] } : among(shop, 'CAST(id AS TEXT)', ids);
  return { revisions: joined('OR', [byValues, byStores]), changes, hasStoreChange };
}
