import { type Cell, parseRows } from '../rules/index.ts';
import type { Schema } from '../schema/index.ts';

export const isJsonTable = (stored: string): boolean => /^\s*[[{]/.test(stored);

const text = (value: string): string => `s:${Buffer.byteLength(value)}:"${value}";`;

/** PHP turns a key that looks like a whole number into one. */
function array(entries: readonly (readonly [key: string, serialized: string])[]): string {
  const items = entries.map(([key, item]) => (/^(0|[1-9]\d{0,8})$/.test(key) ? `i:${key};` : text(key)) + item);
  return `a:${items.length}:{${items.join('')}}`;
}

function cell(value: Cell): string {
  return typeof value === 'string' ? text(value) : array(value.map((item, index) => [String(index), text(item)]));
}

/** A table that is JSON here, as PHP's `serialize` writes it for Magento 1. Any other value stays as it is. */
export function serializedTable(schema: Schema, path: string, stored: string): string {
  const isTable = schema
    .fieldsAt(path)
    .some((field) => schema.control(field).type === 'rows' || /serialized/i.test(field.backendModel ?? ''));
  const rows = isTable && isJsonTable(stored) && parseRows(stored);
  if (!rows) return stored;
  return array(rows.map(({ id, cells }) => [id, array([...cells].map(([column, value]) => [column, cell(value)]))]));
}
