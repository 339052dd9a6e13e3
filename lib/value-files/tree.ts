import { type PhpArray, type PhpValue, phpText } from '../php/index.ts';
import { Refusal } from '../refusal/index.ts';
import type { Schema, Value } from '../schema/index.ts';

/** JSON, YAML and PHP are all read into PHP's shape: ordered maps, in which a list has the keys 0, 1, 2. */
export type Tree = PhpValue;
export type Branch = PhpArray;

const MAX_DEPTH = 64;

export function branchOf(tree: Tree | undefined): Branch {
  return tree instanceof Map ? tree : new Map();
}

export function toTree(parsed: unknown, file: string, depth = 0): Tree {
  if (depth > MAX_DEPTH) throw new Refusal('too-large', `${file} is nested more than ${MAX_DEPTH} levels deep.`);
  if (typeof parsed === 'boolean') return parsed ? '1' : '0';
  if (typeof parsed !== 'object' || parsed === null)
    return parsed === null || parsed === undefined ? null : String(parsed);
  const entries: [unknown, unknown][] = parsed instanceof Map ? [...parsed] : Object.entries(parsed);
  return new Map(entries.map(([key, inner]) => [String(key), toTree(inner, file, depth + 1)]));
}

export function textOf(tree: Tree | undefined): Value {
  return tree === undefined || tree === null || tree instanceof Map ? null : phpText(tree);
}

function jsonOf(tree: Tree): string {
  if (!(tree instanceof Map)) return JSON.stringify(tree);
  const entries = [...tree];
  if (entries.every(([key], index) => key === String(index))) return `[${entries.map(([, item]) => jsonOf(item))}]`;
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${jsonOf(item)}`)}}`;
}

/** A structure given as a value is a table's rows, or a multiselect's choices. */
export function storedForm(tree: Tree, path: string, schema: Schema): Value {
  if (!(tree instanceof Map)) return textOf(tree);
  const items = [...tree.values()];
  const isTable = schema.fieldsAt(path).some((field) => schema.control(field).type === 'rows');
  return isTable || items.some((item) => item instanceof Map) ? jsonOf(tree) : items.map(textOf).join();
}
