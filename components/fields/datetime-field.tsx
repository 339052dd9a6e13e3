import type { ReactNode } from 'react';
import { DATE_TIME } from './clock-formats.ts';
import { ClockInput } from './clock-input.tsx';
import type { FieldProps } from './field-props.ts';

export function DatetimeField(props: FieldProps): ReactNode {
  return <ClockInput {...props} format={DATE_TIME} />;
}
