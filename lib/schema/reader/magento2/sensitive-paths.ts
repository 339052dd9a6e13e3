import { join } from 'node:path';
import type { Module } from '../../declarations.ts';
import type { Reading } from '../reading.ts';
import { parseXml } from '../xml/parse-xml.ts';
import { childAt, childrenOf, trimmedTextAt, type XmlElement } from '../xml/xml-element.ts';

const TYPE_POOL = 'Magento\\Config\\Model\\Config\\TypePool';

/** The paths that di.xml files mark sensitive. A later module can take the mark away again. */
export async function readSensitivePaths(modules: readonly Module[], reading: Reading): Promise<string[]> {
  const paths = new Set<string>();
  for (const { folder } of modules) {
    const file = join(folder, 'etc', 'di.xml');
    // These files are large and many, and few of them say anything about settings.
    const root = await reading.read(file, (text) => (text.includes(TYPE_POOL) ? parseXml(text, file) : undefined));
    const lists = named(root, 'type', TYPE_POOL).flatMap((type) =>
      named(childAt(type, 'arguments'), 'argument', 'sensitive'),
    );
    for (const item of lists.flatMap((list) => childrenOf(list, 'item'))) {
      const path = item.attributes.get('name') ?? '';
      if (/^(0|false|)$/.test(trimmedTextAt(item) ?? '')) paths.delete(path);
      else paths.add(path);
    }
  }
  return [...paths];
}

function named(parent: XmlElement | undefined, tag: string, name: string): XmlElement[] {
  return childrenOf(parent, tag).filter(({ attributes }) => attributes.get('name')?.replace(/^\\/, '') === name);
}
