import type { ReactNode } from 'react';
import { MOST_CHIPS, Picker } from '../ui/picker.tsx';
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
  const { input, onBlur } = props;
  const members = new Set(chosen);
  return (
    <>
      <Picker {...input} multiple options={options} value={chosen} onChange={choose} onBlur={onBlur} />
      {/* A disabled picker does not open, and names only its first few members. */}
      {input.disabled && members.size > MOST_CHIPS && (
        <details className="text-xs text-muted">
          <summary className="w-fit rounded-xs py-1">Show all {members.size}</summary>
          {options.flatMap(({ value, label }) => (members.has(value) ? label : [])).join(', ')}
        </details>
      )}
    </>
  );
}
