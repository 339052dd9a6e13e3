import { type Actor, canReach } from '../access/index.ts';
import { canAccessPath, type Shop } from '../config/index.ts';
import { Refusal } from '../refusal/index.ts';
import type { TypeID } from '../scope/index.ts';
import { fold, wordsIn } from '../text/index.ts';
import { nearestScope, type ScopeView, valueText, visibleFields } from '../views/index.ts';
import { matchingValues } from './matching-values.ts';

export interface OverrideHit {
  /** The structure path of the field. */
  readonly path: string;
  readonly value: string;
  /** Where the value is set. */
  readonly setAt: ScopeView;
  /** The scope nearest to `setAt` that can show the field. */
  readonly scope: ScopeView;
}

const LONGEST_QUERY = 200;
const MOST_HITS = 200;
/** The most hits for one field, so that one with a row in every store view does not crowd out the others. */
const MOST_PER_FIELD = 5;

/**
 * Finds the values, at any scope, that have every word of a query, as stored or as shown; some of the words may name
 * the field instead. They are not in the search index, since there may be far too many rows.
 */
export async function findOverrides(shop: Shop, actor: Actor, query: string): Promise<OverrideHit[]> {
  if (query.length > LONGEST_QUERY) throw new Refusal('too-large', `A search is at most ${LONGEST_QUERY} characters.`);
  const words = wordsIn(query);
  if (words.length === 0) return [];

  const { snapshot } = shop;
  const { stores } = snapshot;
  const hits: OverrideHit[] = [];
  const seen = new Set<string>();
  for (const { field, section, trail, label, shownAt } of await visibleFields(shop, actor)) {
    const path = field.storagePath;
    const isSet = snapshot.rowsOf(path).size > 0 || snapshot.locks.byPath.has(path);
    if (!isSet || seen.has(path) || !canAccessPath(snapshot, actor, path, 'read')) continue;
    seen.add(path);

    const names = fold([section.label, ...trail, label].join(' '));
    const unnamed = words.filter((word) => !names.includes(word));
    const matches = new Map<TypeID, string>();
    for await (const [scope, value] of matchingValues(shop, actor, field, unnamed.length > 0 ? unnamed : words)) {
      if (matches.size === MOST_PER_FIELD) break;
      const applies = stores.has(scope) && snapshot.own(path, scope)?.value === value;
      if (applies && canReach(actor, stores, scope)) matches.set(scope, value);
    }
    for (const [setAt, stored] of matches) {
      const scope = stores.describe(nearestScope(shop, actor, shownAt, setAt) ?? setAt);
      const value = await valueText(shop, actor, path, setAt, stored);
      if (hits.push({ path: field.path, value, setAt: stores.describe(setAt), scope }) === MOST_HITS) return hits;
    }
  }
  return hits;
}
