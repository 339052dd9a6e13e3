import type { Reading } from '../reading.ts';
import { childrenOf, hasChildren, type XmlElement } from '../xml/xml-element.ts';

/** The attribute that tells an element from its siblings of the same tag, if there is one. */
export type Identity = (element: XmlElement, ancestors: readonly XmlElement[]) => string | undefined;

/** Merges root elements in their order, into the first. */
export function mergeFiles(roots: readonly XmlElement[], identity: Identity, reading: Reading): XmlElement | undefined {
  function merge(base: XmlElement, later: XmlElement, ancestors: readonly XmlElement[]): void {
    for (const [name, value] of later.attributes) base.attributes.set(name, value);
    if (hasChildren(later)) {
      mergeChildren(base, later, [...ancestors, base]);
    } else if (later.content.length > 0 && !hasChildren(base)) {
      base.content = later.content;
      // A text is reported where its last writer put it; an element with an id, where it was declared.
      if (!identity(base, ancestors)) base.place = later.place;
    }
  }

  function mergeChildren(base: XmlElement, later: XmlElement, ancestors: readonly XmlElement[]): void {
    const keyOf = (element: XmlElement): string => {
      const attribute = identity(element, ancestors);
      return attribute ? `${element.name} ${attribute}="${element.attributes.get(attribute) ?? ''}"` : element.name;
    };
    const earlier = new Map<string, XmlElement>();
    const repeated = new Set<string>();
    for (const child of childrenOf(base)) {
      const key = keyOf(child);
      if (earlier.has(key)) repeated.add(key);
      earlier.set(key, child);
    }

    for (const child of childrenOf(later)) {
      const key = keyOf(child);
      const match = earlier.get(key);
      if (!match) {
        base.content.push(child);
        earlier.set(key, child);
        continue;
      }
      if (repeated.has(key)) {
        const message = `<${key}> matches several earlier elements; it is merged into ${match.place.file}:${match.place.line}.`;
        reading.error(child.place, 'ambiguous-merge', message, 'Leave only one of the earlier elements.');
      }
      merge(match, child, ancestors);
    }
  }

  const [first, ...others] = roots;
  if (first) for (const root of others) merge(first, root, []);
  return first;
}
