import type { AclResource } from '../../declarations.ts';
import type { Reading } from '../reading.ts';
import { childAt, childrenOf, type XmlElement } from '../xml/xml-element.ts';
import { mergeFiles } from './merge.ts';

/** The tree of resources in the modules' acl.xml files. */
export function mergeAcl(files: readonly XmlElement[], reading: Reading): AclResource[] {
  const seen = new Map<string, XmlElement>();
  const orderOf = ({ attributes }: XmlElement): number => Number.parseInt(attributes.get('sortOrder') ?? '', 10) || 0;

  function resourcesIn(parent: XmlElement | undefined): AclResource[] {
    const elements = childrenOf(parent, 'resource').sort((a, b) => orderOf(a) - orderOf(b));
    return elements.flatMap((element) => {
      const id = element.attributes.get('id')?.trim();
      if (!id)
        reading.error(element.place, 'missing-id', 'A <resource> has no id.', 'Give it one like Vendor_Module::name.');
      if (!id || /^(true|1)$/.test(element.attributes.get('disabled') ?? '')) return [];
      const first = seen.get(id)?.place;
      if (first) {
        const message = `The resource ${id} is also declared elsewhere in the tree, at ${first.file}:${first.line}.`;
        reading.error(element.place, 'duplicate-resource', message, 'Give both the same chain of parents.');
        return resourcesIn(element);
      }
      seen.set(id, element);
      return { id, title: element.attributes.get('title') ?? id, children: resourcesIn(element) };
    });
  }

  const merged = mergeFiles(files, ({ name }) => (name === 'resource' ? 'id' : undefined), reading);
  return resourcesIn(childAt(merged, 'acl', 'resources'));
}
