import { didYouMean, nearest } from '../did-you-mean.ts';
import type { Reading } from '../reading.ts';
import { childrenOf, type XmlElement } from '../xml/xml-element.ts';

const words = (text: string): readonly string[] => text.trim().split(/\s+/);

const ATTRIBUTES = words(
  `id translate sortOrder class type showInDefault showInWebsite showInStore canRestore extends advanced`,
);
const SHARED = 'label attribute frontend_model if_module_enabled hide_in_single_store_mode';
const CHILDREN = new Map([
  ['config', words('system')],
  ['system', words('tab section')],
  ['tab', words('label')],
  ['section', words(`${SHARED} tab resource class header_css group`)],
  [
    'group',
    words(`${SHARED} comment depends fieldset_css clone_fields clone_model help_url more_url demo_link group field`),
  ],
  [
    'field',
    words(`${SHARED} comment depends tooltip hint config_path source_model backend_model options validate frontend_class
    can_be_empty upload_dir base_url button_label button_url more_url demo_url requires source_service`),
  ],
]);
const STRUCTURE = new Set(['tab', 'section', 'group', 'field']);

/** Warns of names that system.xml does not have. Done before merging, while an attribute's file is still known. */
export function checkVocabulary(element: XmlElement, reading: Reading): void {
  const known = CHILDREN.get(element.name) ?? [];
  if (STRUCTURE.has(element.name)) checkAttributes(element, ATTRIBUTES, known, reading);

  for (const child of childrenOf(element)) {
    const isMisplaced = STRUCTURE.has(child.name) && !known.includes(child.name);
    const isStructure = child.name === 'tab' ? element.name === 'system' : CHILDREN.has(child.name);
    if (isStructure) checkVocabulary(child, reading);
    if (child.name === 'depends') {
      for (const entry of childrenOf(child)) checkAttributes(entry, ['id', 'separator', 'negative'], [], reading);
    }
    if (known.includes(child.name) || isMisplaced) continue;
    const attribute = nearest(child.name, ATTRIBUTES);
    const advice = attribute
      ? `Write it as the attribute ${attribute}="…".`
      : `Remove it, or write <attribute type="${child.name}"> if a class reads it.`;
    const message = `A <${element.name}> has no child <${child.name}>.`;
    reading.warn(child.place, 'unknown-element', message, didYouMean(child.name, known, advice));
  }
}

function checkAttributes(
  element: XmlElement,
  known: readonly string[],
  children: readonly string[],
  reading: Reading,
): void {
  for (const name of element.attributes.keys()) {
    if (known.includes(name) || name.includes(':')) continue;
    const advice = children.includes(name) ? `Write it as the child <${name}>.` : 'Remove it.';
    const message = `A <${element.name}> has no attribute "${name}".`;
    reading.warn(element.place, 'unknown-attribute', message, didYouMean(name, known, advice));
  }
}
