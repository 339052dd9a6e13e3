import { Type } from './type.ts';
import { DEFAULT_SCOPE, haveSameType, type TypeID, typeOf } from './type-id.ts';
import { describeTypeID } from './type-id-forms.ts';

/** Default first, then websites, groups and store views. */
export function sortTypeIDs(scopes: readonly TypeID[]): TypeID[] {
  return scopes.toSorted((a, b) => a - b);
}

export function describeTypeIDs(scopes: readonly TypeID[]): string {
  return scopes.map(describeTypeID).join('; ');
}

/** The first scope, and the later ones that are wider than it. Default is always among the parents. */
export function targetAndParents(scopes: readonly TypeID[]): { target: TypeID; parents: TypeID[] } {
  const [target = DEFAULT_SCOPE, ...rest] = scopes;
  const parents = rest.filter((scope) => typeOf(scope) < typeOf(target));
  return { target, parents: parents.includes(DEFAULT_SCOPE) ? parents : [...parents, DEFAULT_SCOPE] };
}

/** The one scope that values found at several scopes amount to. Two different ones of the narrowest type are an error. */
export function lowest(scopes: readonly TypeID[]): TypeID {
  const narrowest = sortTypeIDs(scopes).at(-1) ?? DEFAULT_SCOPE;
  if (typeOf(narrowest) === Type.Default) return DEFAULT_SCOPE;
  const rival = scopes.find((scope) => scope !== narrowest && haveSameType(scope, narrowest));
  if (rival === undefined) return narrowest;
  throw new RangeError(`No single scope is the lowest: ${describeTypeIDs([rival, narrowest])} are equally narrow.`);
}
