import { trimmedTextAt, type XmlElement } from '../xml/xml-element.ts';
import { itemsOfArgument } from './di-files.ts';

/** The paths that di.xml files mark as sensitive, or as an environment's own. A later module can take the mark away again. */
export function markedPaths(diFiles: readonly XmlElement[], mark: 'sensitive' | 'environment'): string[] {
  const paths = new Set<string>();
  for (const item of itemsOfArgument(diFiles, mark)) {
    const path = item.attributes.get('name') ?? '';
    if (/^(0|false|)$/.test(trimmedTextAt(item) ?? '')) paths.delete(path);
    else paths.add(path);
  }
  return [...paths];
}
