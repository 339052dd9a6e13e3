import { nearest } from '../did-you-mean.ts';
import type { Reading } from '../reading.ts';
import type { XmlElement } from '../xml/xml-element.ts';

const KNOWN = `label comment tooltip tab group groups fields depends validate sort_order show_in_default show_in_website
  show_in_store frontend_type frontend_model frontend_class source_model backend_model config_path can_be_empty`.split(
  /\s+/,
);

/** Any child is allowed in this dialect, so only one that looks like a slip is worth a warning. */
export function checkProperty({ name, place }: XmlElement, reading: Reading): void {
  const meant = KNOWN.includes(name) ? undefined : nearest(name.replace(/^use_in_/, 'show_in_'), KNOWN);
  if (meant) reading.warn(place, 'unknown-element', `<${name}> has no effect.`, `Did you mean "${meant}"?`);
}
