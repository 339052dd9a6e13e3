import { splitList } from './stored-text.ts';

/** One entry of a `<depends>`. */
export interface Condition {
  /** The master's structure path. */
  readonly path: string;
  readonly values: readonly string[];
  readonly negative: boolean;
}

/** A master that holds a list matches when any of its items does. One with no value counts as empty. */
export function conditionHolds(condition: Condition, value: string | null | undefined, isList = false): boolean {
  const held = [value ?? '', ...(isList ? splitList(value) : [])];
  return held.some((item) => condition.values.includes(item)) !== condition.negative;
}
