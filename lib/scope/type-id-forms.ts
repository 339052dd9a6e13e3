import { isWebsiteOrStore, tableForm, typeName } from './type.ts';
import { idOf, type TypeID, toTypeID, typeOf } from './type-id.ts';

const BYTES = 4;

/** For people: `Type(Website) ID(3)`. */
export function describeTypeID(scope: TypeID): string {
  return `Type(${typeName(typeOf(scope))}) ID(${idOf(scope)})`;
}

/** For keys and folders: `websites/3` or `stores/2`, and nothing for the other types. */
export function typeIDToPath(scope: TypeID, separator = '/'): string {
  const type = typeOf(scope);
  return isWebsiteOrStore(type) ? `${tableForm(type)}${separator}${idOf(scope)}` : '';
}

/** The number in decimal, which is also a scope's JSON value. */
export function typeIDToText(scope: TypeID): string {
  return String(scope);
}

export function parseTypeID(text: string): TypeID {
  if (!/^\d+$/.test(text)) throw new RangeError(`A scope is written as digits only; got ${JSON.stringify(text)}.`);
  return toTypeID(Number(text));
}

/** Four bytes, the lowest first. */
export function typeIDToBytes(scope: TypeID): Uint8Array {
  const bytes = new Uint8Array(BYTES);
  new DataView(bytes.buffer).setUint32(0, scope, true);
  return bytes;
}

/** Reads the first four bytes. */
export function typeIDFromBytes(bytes: Uint8Array): TypeID {
  if (bytes.length < BYTES) throw new RangeError(`A scope takes ${BYTES} bytes; got ${bytes.length}.`);
  return toTypeID(new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true));
}
