import type { Reading } from '../reading.ts';
import { parseXml } from '../xml/parse-xml.ts';
import { childAt, childrenOf, type XmlElement } from '../xml/xml-element.ts';

/** The array arguments of di.xml that say something about settings: the class, and the argument's name. */
const ARGUMENTS = {
  sensitive: 'Magento\\Config\\Model\\Config\\TypePool',
  environment: 'Magento\\Config\\Model\\Config\\TypePool',
  metadata: 'Magento\\Theme\\Model\\Design\\Config\\MetadataProvider',
} as const;

/** These files are large and many, so only those that name one of the classes are parsed. */
export async function readDiFiles(files: readonly string[], reading: Reading): Promise<XmlElement[]> {
  const types = Object.values(ARGUMENTS);
  const roots: XmlElement[] = [];
  for (const file of files) {
    const root = await reading.read(file, (text) => types.some((type) => text.includes(type)) && parseXml(text, file));
    if (root) roots.push(root);
  }
  return roots;
}

/** The items that the files give an argument, in their order. */
export function itemsOfArgument(roots: readonly XmlElement[], argument: keyof typeof ARGUMENTS): XmlElement[] {
  return roots
    .flatMap((root) => named(root, 'type', ARGUMENTS[argument]))
    .flatMap((type) => named(childAt(type, 'arguments'), 'argument', argument))
    .flatMap((list) => childrenOf(list, 'item'));
}

function named(parent: XmlElement | undefined, tag: string, name: string): XmlElement[] {
  return childrenOf(parent, tag).filter(({ attributes }) => attributes.get('name')?.replace(/^\\/, '') === name);
}
