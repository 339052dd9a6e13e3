import type { ReactNode } from 'react';
import { Picker } from '../ui/picker.tsx';
import { CheckboxList } from './checkboxes-field.tsx';
import type { FieldProps } from './field-props.ts';
import { FreeEntry } from './free-entry.tsx';
import { useChosen } from './use-chosen.ts';

/** Up to so many options stand open on the page; more go behind a search box. */
const SHORT_LIST = 7;

export function MultiselectField(props: FieldProps): ReactNode {
  const options = props.choices?.options ?? [];
  const isShort = options.length <= SHORT_LIST && options.every(({ value }) => typeof value === 'string');
  return <FreeEntry {...props} List={isShort ? CheckboxList : MultiPicker} />;
}

export function MultiPicker(props: FieldProps): ReactNode {
  const { options, chosen, choose } = useChosen(props);
  return <Picker {...props.input} multiple options={options} value={chosen} onChange={choose} onBlur={props.onBlur} />;
}
