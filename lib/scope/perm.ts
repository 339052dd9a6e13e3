import { type TableForm, Type, tableForm } from './type.ts';

/** A set of types, one bit each: the scopes in which a setting may be written. */
export type Perm = number & { readonly __brand: 'Perm' };

export function permOf(...types: readonly Type[]): Perm {
  return types.reduce<number>((bits, type) => bits | (1 << type), 0) as Perm;
}

export const Perm = {
  None: permOf(),
  Default: permOf(Type.Default),
  Website: permOf(Type.Default, Type.Website),
  Store: permOf(Type.Default, Type.Website, Type.Store),
  WebsiteReverse: permOf(Type.Website, Type.Store),
  StoreReverse: permOf(Type.Store),
} as const;

export function permHas(perm: Perm, type: Type): boolean {
  return (perm & (1 << type)) !== 0;
}

/** The types that both hold. */
export function permAnd(a: Perm, b: Perm): Perm {
  return (a & b) as Perm;
}

/** The types that either holds. */
export function permOr(a: Perm, b: Perm): Perm {
  return (a | b) as Perm;
}

/** From wide to narrow. */
export function permTypes(perm: Perm): Type[] {
  return Object.values(Type).filter((type) => permHas(perm, type));
}

/** The narrowest type that can hold a value, which rules out Group. Default for an empty set. */
export function permTop(perm: Perm): Type {
  return [Type.Store, Type.Website].find((type) => permHas(perm, type)) ?? Type.Default;
}

/** Names the top type only, so reading it back adds every wider one. */
export function permToText(perm: Perm): TableForm {
  return tableForm(permTop(perm));
}

export function permToJSON(perm: Perm): TableForm | null {
  return perm === Perm.None ? null : permToText(perm);
}

export function parsePerm(text: string): Perm {
  if (text === 'default' || text === 'd' || text === '') return Perm.Default;
  if (text === 'websites' || text === 'w') return Perm.Website;
  if (text === 'stores' || text === 's') return Perm.Store;
  throw new RangeError(`A permission is "default", "websites" or "stores"; got ${JSON.stringify(text)}.`);
}
