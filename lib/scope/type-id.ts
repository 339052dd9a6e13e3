import { isParentType, isType, Type } from './type.ts';

/** A scope as one integer, `type * 2^24 + id`: it compares, sorts from wide to narrow, and keys a map. */
export type TypeID = number & { readonly __brand: 'TypeID' };

/** An id has 24 bits of room, but the top one marks an overflow. */
export const MAX_ID = 2 ** 23 - 1;

const ID_BITS = 24;
const ID_MASK = 2 ** ID_BITS - 1;

export const DEFAULT_SCOPE = (Type.Default << ID_BITS) as TypeID;

export function makeTypeID(type: Type, id: number): TypeID {
  if (!isType(type) || type === Type.Absent) {
    throw new RangeError(`A scope's type is Default (1), Website (2), Group (3) or Store (4); got ${type}.`);
  }
  if (!Number.isInteger(id) || id < 0 || id > MAX_ID) {
    throw new RangeError(`A scope's id must be a whole number between 0 and ${MAX_ID}; got ${id}.`);
  }
  // Shops have default rows with stray ids, and all of them mean the same scope.
  return type === Type.Default ? DEFAULT_SCOPE : (((type << ID_BITS) | id) as TypeID);
}

export function websiteScope(id: number): TypeID {
  return makeTypeID(Type.Website, id);
}

export function groupScope(id: number): TypeID {
  return makeTypeID(Type.Group, id);
}

export function storeScope(id: number): TypeID {
  return makeTypeID(Type.Store, id);
}

export function isTypeID(value: unknown): value is TypeID {
  if (typeof value !== 'number' || !Number.isInteger(value)) return false;
  return value >= DEFAULT_SCOPE && value < (Type.Store + 1) << ID_BITS && (value & ID_MASK) <= MAX_ID;
}

/** Checks a number that came from outside. */
export function toTypeID(value: number): TypeID {
  if (isTypeID(value)) return value;
  throw new RangeError(`${value} is not a scope: it must pack a type from 1 to 4 with an id of at most ${MAX_ID}.`);
}

export function typeOf(scope: TypeID): Type {
  return (scope >>> ID_BITS) as Type;
}

export function idOf(scope: TypeID): number {
  return scope & ID_MASK;
}

/** One of 256 shards, for spreading scopes over caches or locks. */
export function segmentOf(scope: TypeID): number {
  return scope & 0xff;
}

export function haveSameType(a: TypeID, b: TypeID): boolean {
  return typeOf(a) === typeOf(b);
}

/** Judges by type alone: which website owns a store view is for the store tree to say. Any scope may have no parent. */
export function isValidParent(child: TypeID, parent: TypeID | undefined): boolean {
  return parent === undefined || isParentType(typeOf(child), typeOf(parent));
}
