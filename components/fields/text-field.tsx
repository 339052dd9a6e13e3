import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { Input } from '../ui/input.tsx';
import type { FieldProps } from './field-props.ts';
import { TextareaField } from './textarea-field.tsx';

export function TextField(props: FieldProps): ReactNode {
  const { value, onChange } = props;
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
  return <Line {...props} />;
}

/** React does not control it, so that a letter needs no drawing. Each drawing puts a value from elsewhere into it. */
function Line({ value, onChange, onType = onChange, onBlur, input }: FieldProps): ReactNode {
  const ref = useRef<HTMLInputElement>(null);
  const text = value ?? '';
  useLayoutEffect(() => {
    if (ref.current && ref.current.value !== text) ref.current.value = text;
  });
  return (
    <Input
      {...input}
      ref={ref}
      type="text"
      defaultValue={text}
      onChange={(event) => onType(event.target.value)}
      onBlur={onBlur}
    />
  );
}
