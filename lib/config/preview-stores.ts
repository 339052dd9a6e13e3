import { type Actor, Resource, requireShopWide } from '../access/index.ts';
import type { Value } from '../schema/index.ts';
import type { TypeID } from '../scope/index.ts';
import { applyEdit, diffStores, type Level, type ScopeName, type StoreEdit } from '../stores/index.ts';
import { changesOf } from './commit.ts';
import { readLocks } from './locks/read-locks.ts';
import { canAccessPath } from './permissions.ts';
import { masked } from './read.ts';
import type { Shop } from './shop.ts';
import { Snapshot } from './snapshot.ts';

export interface ValueEffect {
  readonly scope: ScopeName;
  readonly path: string;
  /** Secrets are masked. Undefined is no value at all. */
  readonly before: Value | undefined;
  readonly after: Value | undefined;
}

export interface Effects {
  readonly count: number;
  /** The first of them that the actor may read. */
  readonly listed: readonly ValueEffect[];
}

export interface StoresPreview {
  /** The websites, groups and store views that go. */
  readonly deleted: readonly { readonly level: Level; readonly code: string; readonly name: string }[];
  /** The rows that go with them. */
  readonly removed: Effects;
  /** What will read differently at the scopes that stay. */
  readonly changed: Effects;
}

const MAX_LISTED = 500;

type Effect = Omit<ValueEffect, 'scope'> & { readonly scope: TypeID };

/** A move changes the scopes that a store view falls back to; a new code, what config.xml and the locks give a scope. */
function* changedValues(now: Snapshot, then: Snapshot): Generator<Effect> {
  const identityOf = ({ stores }: Snapshot, scope: TypeID): string =>
    stores
      .chain(scope)
      .map((link) => `${link} ${stores.describe(link).code}`)
      .join();
  const scopes = then.stores.scopes.filter(
    (scope) => now.stores.has(scope) && identityOf(now, scope) !== identityOf(then, scope),
  );
  if (scopes.length === 0) return;

  const paths = [...new Set([...now.paths, ...then.paths])].sort();
  for (const scope of scopes) {
    for (const path of paths) {
      const [before, after] = [now.resolve(path, scope)?.value, then.resolve(path, scope)?.value];
      if (before !== after) yield { scope, path, before, after };
    }
  }
}

function summarise(snapshot: Snapshot, actor: Actor, effects: Iterable<Effect>): Effects {
  const listed: ValueEffect[] = [];
  let count = 0;
  for (const { scope, path, before, after } of effects) {
    count++;
    if (listed.length === MAX_LISTED || !canAccessPath(snapshot, actor, path, 'read')) continue;
    const shown = (value: Value | undefined): Value | undefined => value && masked(snapshot.schema, path, value);
    listed.push({ scope: snapshot.stores.describe(scope), path, before: shown(before), after: shown(after) });
  }
  return { count, listed };
}

/** What an edit would do to values. It refuses whatever `changeStores` would refuse, and writes nothing. */
export async function previewStores(shop: Shop, actor: Actor, edit: StoreEdit): Promise<StoresPreview> {
  requireShopWide(actor, Resource.stores, 'write', 'change stores');
  await shop.refresh();
  const now = shop.snapshot;
  const stores = applyEdit(now.stores, edit);
  const then = new Snapshot({ ...now, stores, locks: await readLocks(shop.settings, now.schema, stores) });

  const removed = changesOf(now, { writes: [], stores }).sort(
    (a, b) => a.scope - b.scope || a.path.localeCompare(b.path, 'en'),
  );
  return {
    deleted: diffStores(now.stores, stores).flatMap(({ level, before, after }) =>
      before && !after ? { level, code: before.code, name: before.name } : [],
    ),
    removed: summarise(now, actor, removed),
    changed: summarise(now, actor, changedValues(now, then)),
  };
}
