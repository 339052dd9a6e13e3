import { type ReactNode, useState } from 'react';
import { Input } from '../ui/input.tsx';
import type { FieldProps } from './field-props.ts';
import { TextareaField } from './textarea-field.tsx';

export function TextField(props: FieldProps): ReactNode {
  const { value, onChange, onBlur, input } = props;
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
