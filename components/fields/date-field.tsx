import type { ReactNode } from 'react';
import { DATE } from './clock-formats.ts';
import { ClockInput } from './clock-input.tsx';
import type { FieldProps } from './field-props.ts';

export function DateField(props: FieldProps): ReactNode {
  return <ClockInput {...props} format={DATE} />;
}
