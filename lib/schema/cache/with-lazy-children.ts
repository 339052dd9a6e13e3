import type { Section } from '../declarations.ts';
import { once } from '../memoize.ts';

/** A section whose children are made when they are first read. A command that only reads a value never gets that far. */
export function withLazyChildren(section: Omit<Section, 'children'>, make: () => Section['children']): Section {
  // A spread would read the children that `section` has, which may be lazy too.
  const keys = Object.keys(section).filter((key) => key !== 'children') as (keyof typeof section)[];
  const copy = Object.fromEntries(keys.map((key) => [key, section[key]]));
  return Object.defineProperty(copy, 'children', { get: once(make), enumerable: true }) as unknown as Section;
}
