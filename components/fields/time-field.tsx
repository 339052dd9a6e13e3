import type { ReactNode } from 'react';
import { TIME } from './clock-formats.ts';
import { ClockInput } from './clock-input.tsx';
import type { FieldProps } from './field-props.ts';

export function TimeField(props: FieldProps): ReactNode {
  return <ClockInput {...props} format={TIME} />;
}
