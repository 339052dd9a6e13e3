import type { Section } from '../declarations.ts';
import { once } from '../memoize.ts';

/** A section whose children are made when they are first read. A command that only reads a value never gets that far. */
export function withLazyChildren(section: Section, make: () => Section['children']): Section {
  const children = { get: once(make), enumerable: true };
  return Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(section), children }) as Section;
}
