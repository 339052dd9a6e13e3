import { trimmedTextAt, type XmlElement } from '../xml/xml-element.ts';
import { itemsOfArgument } from './di-files.ts';

/** The paths that di.xml files mark sensitive. A later module can take the mark away again. */
export function sensitivePathsOf(diFiles: readonly XmlElement[]): string[] {
  const paths = new Set<string>();
  for (const item of itemsOfArgument(diFiles, 'sensitive')) {
    const path = item.attributes.get('name') ?? '';
    if (/^(0|false|)$/.test(trimmedTextAt(item) ?? '')) paths.delete(path);
    else paths.add(path);
  }
  return [...paths];
}
