import { REGIONS_OF_COUNTRY } from '../built-ins/names.ts';
import type { Field } from '../declarations.ts';
import type { Control } from '../schema.ts';

export function sourceNameOf(field: Field, control: Control): string | null {
  return control.type === 'region' ? REGIONS_OF_COUNTRY : field.sourceModel;
}
