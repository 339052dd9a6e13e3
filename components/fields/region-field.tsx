import type { ReactNode } from 'react';
import type { FieldProps } from './field-props.ts';
import { flattenOptions } from './flat-options.ts';
import { SelectField } from './select-field.tsx';
import { TextField } from './text-field.tsx';

export function RegionField(props: FieldProps): ReactNode {
  const { value, choices } = props;
  if (!choices?.options.length) return <TextField {...props} />;
  // A shop may hold the name, typed before the country had a list.
  const regions = flattenOptions(choices.options);
  const region =
    regions.find((option) => option.value === value) ??
    regions.find(({ label }) => label.toLowerCase() === value?.trim().toLowerCase());
  return <SelectField {...props} value={region?.value ?? value} />;
}
