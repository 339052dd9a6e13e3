import { DEFAULT_SCOPE, MAX_ID, makeTypeID, type TypeID, typeFromTableForm } from '../../scope/index.ts';
import type { StoreTree } from '../../stores/index.ts';
import type { ScopeRef, ValueFile } from '../../value-files/index.ts';

/** Gives the function that finds our scope for a file's. Where the import brings stores, its ids are theirs, and are followed by code. */
export function scopeLocator(ours: StoreTree, theirs: ValueFile['stores']): (ref: ScopeRef) => TypeID | undefined {
  const codesOf = (items: readonly { id: number; code: string }[]): Map<number, string> =>
    new Map(items.map(({ id, code }) => [id, code]));
  const codes = theirs && { websites: codesOf(theirs.websites), stores: codesOf(theirs.views) };

  return ({ type, code, id = -1 }) => {
    if (type === 'default') return DEFAULT_SCOPE;
    if (id === 0 || code?.toLowerCase() === 'admin') return makeTypeID(typeFromTableForm(type), 0);
    if (code !== undefined || codes) return ours.find(type, code ?? codes?.[type].get(id) ?? '');
    const scope = id > 0 && id <= MAX_ID ? makeTypeID(typeFromTableForm(type), id) : undefined;
    return scope !== undefined && ours.has(scope) ? scope : undefined;
  };
}

export function noSuchScope({ type, code, id }: ScopeRef): string {
  return `There is no ${type === 'websites' ? 'website' : 'store view'} with the ${code === undefined ? `id ${id}` : `code "${code}"`}.`;
}
