import type { Field, Option } from '../declarations.ts';

/** A region that is declared as a select is a tax setting, in which 0 stands for any region. */
export const ANY_REGION: Option = { value: '0', label: 'Any region' };

/** The file that a module brings for an email goes by the path of its field. */
export function defaultTemplate(field: Field | null): Option[] {
  return field ? [{ value: field.path.replaceAll('/', '_'), label: 'Default template' }] : [];
}
