import type { Place } from '../../declarations.ts';

/** Merging changes elements in place, so a tree has one owner. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Map<string, string>;
  /** Child elements, and pieces of text or CDATA, in their order. */
  content: (XmlElement | string)[];
  place: Place;
}

export function isElement(node: XmlElement | string): node is XmlElement {
  return typeof node !== 'string';
}

export function hasChildren(element: XmlElement): boolean {
  return element.content.some(isElement);
}

export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  const children = element?.content.filter(isElement) ?? [];
  return name === undefined ? children : children.filter((child) => child.name === name);
}

/** Follows names downwards. Of a repeated name the last counts. */
export function childAt(element: XmlElement | undefined, ...names: readonly string[]): XmlElement | undefined {
  return names.reduce((parent, name) => childrenOf(parent, name).at(-1), element);
}

/** The pieces of its own text that are not just white space, untrimmed. */
export function textPieces(element: XmlElement | undefined): string[] {
  return (element?.content ?? []).filter((node): node is string => !isElement(node) && /[^ \t\r\n]/.test(node));
}

/** Untrimmed; null when there is nothing but white space. */
export function textOf(element: XmlElement | undefined): string | null {
  return textPieces(element).join('') || null;
}

export function trimmedTextAt(element: XmlElement | undefined, ...names: readonly string[]): string | null {
  return textOf(childAt(element, ...names))?.trim() ?? null;
}

/** Its content as HTML, for a label or comment whose author left out the CDATA around the tags. */
export function markupOf(element: XmlElement): string {
  const pieces = element.content.map((node) => {
    if (!isElement(node)) return node;
    const attributes = [...node.attributes].map(([name, value]) => ` ${name}="${value.replaceAll('"', '&quot;')}"`);
    const start = `<${node.name}${attributes.join('')}`;
    return node.content.length === 0 ? `${start}/>` : `${start}>${markupOf(node)}</${node.name}>`;
  });
  return pieces.join('');
}

export function copyOf(element: XmlElement): XmlElement {
  const content = element.content.map((node) => (isElement(node) ? copyOf(node) : node));
  return { ...element, attributes: new Map(element.attributes), content };
}

/** Itself and all the elements below it, in document order. */
export function elementsOf(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const node of element.content) if (isElement(node)) elementsOf(node, found);
  return found;
}

export function depthOf(element: XmlElement): number {
  return 1 + childrenOf(element).reduce((deepest, child) => Math.max(deepest, depthOf(child)), 0);
}
