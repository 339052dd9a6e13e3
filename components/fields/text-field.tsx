import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { Input } from '../ui/input.tsx';
import type { FieldProps } from './field-props.ts';
import { TextareaField } from './textarea-field.tsx';

export function TextField(props: FieldProps): ReactNode {
  const { value, onChange, onType, onBlur, input } = props;
  // An `<input>` would drop the line breaks of an imported value at the first key. What is typed over them stays put.
  const [typedInArea, setTypedInArea] = useState<string | null>();
  if (/[\r\n]/.test(value ?? '') || value === typedInArea) {
    const change = (text: string | null): void => {
      setTypedInArea(text);
      onChange(text);
    };
    return <TextareaField {...props} onChange={change} />;
  }
  if (typedInArea !== undefined) setTypedInArea(undefined);
  if (onType) return <FreeLine {...props} onType={onType} />;
  return (
    <Input
      {...input}
      type="text"
      value={value ?? ''}
      onChange={(event) => onChange(event.target.value)}
      onBlur={onBlur}
    />
  );
}

/** An input that React does not control, so that a letter needs no drawing. */
function FreeLine({ value, onType, onBlur, input }: FieldProps & { onType: (value: string) => void }): ReactNode {
  const ref = useRef<HTMLInputElement>(null);
  const text = value ?? '';
  // Later values must be assigned. React does not note one that comes as a new default, and would miss an edit back from it.
  const [first] = useState(text);
  useLayoutEffect(() => {
    if (ref.current && ref.current.value !== text) ref.current.value = text;
  });
  return (
    <Input
      {...input}
      ref={ref}
      type="text"
      defaultValue={first}
      onChange={(event) => onType(event.target.value)}
      onBlur={onBlur}
    />
  );
}
