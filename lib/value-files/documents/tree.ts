import { type PhpArray, type PhpValue, phpText } from '../../php/index.ts';
import { Refusal } from '../../refusal/index.ts';
import { holdsList, type Schema, type Value } from '../../schema/index.ts';
import type { Skipped } from '../value-file.ts';

/** JSON, YAML, XML and PHP are all read into PHP's shape: ordered maps, in which a list has the keys 0, 1, 2. */
export type Tree = PhpValue;
export type Branch = PhpArray;

/** A branch that was written without keys. */
export class List extends Map<string, Tree> {}

export interface Parsed {
  readonly tree: Tree;
  readonly warnings: readonly Skipped[];
}

const MAX_DEPTH = 64;

export function requireDepth(depth: number, file: string): void {
  if (depth > MAX_DEPTH) throw new Refusal('too-large', `${file} is nested more than ${MAX_DEPTH} levels deep.`);
}

/** Merges what a repeated key holds into what it held before. */
export class TreeBuilder {
  readonly warnings: Skipped[] = [];
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
  }

  put(branch: Branch, key: string, later: Tree, line: number, above = ''): void {
    const earlier = branch.get(key);
    if (earlier instanceof Map && later instanceof Map && !(later instanceof List)) {
      for (const [inner, tree] of later) this.put(earlier, inner, tree, line, `${above}${key} > `);
    } else if (!(earlier instanceof Map && later === null)) {
      if (earlier !== undefined && jsonOf(earlier) !== jsonOf(later)) {
        const reason = `"${above}${key}" is given twice, with different values. The later one is taken.`;
        this.warnings.push({ place: `${this.#file}, line ${line}`, reason });
      }
      branch.set(key, later);
    }
  }
}

export function branchOf(tree: Tree | undefined): Branch {
  return tree instanceof Map ? tree : new Map();
}

export function textOf(tree: Tree | undefined): Value {
  return tree === undefined || tree === null || tree instanceof Map ? null : phpText(tree);
}

const isList = (branch: Branch): boolean => [...branch.keys()].every((key, index) => key === String(index));

function jsonOf(tree: Tree): string {
  if (!(tree instanceof Map)) return JSON.stringify(tree);
  if (isList(tree)) return `[${[...tree.values()].map(jsonOf)}]`;
  return `{${[...tree].map(([key, item]) => `${JSON.stringify(key)}:${jsonOf(item)}`)}}`;
}

/** A structure given as a value is a table, or a plain list of choices. */
export function storedForm(tree: Tree, path: string, schema: Schema): Value {
  if (!(tree instanceof Map)) return textOf(tree);
  const items = [...tree.values()];
  const controls = schema.fieldsAt(path).map((field) => schema.control(field));
  const isTable =
    controls.some(({ type }) => type === 'rows') ||
    items.some((item) => item instanceof Map) ||
    !(isList(tree) || controls.some(holdsList));
  return isTable ? jsonOf(tree) : items.map(textOf).join();
}
