import type { ReactNode } from 'react';
import { Time } from '../ui/time.tsx';
import type { FieldProps } from './field-props.ts';
import { StaticText } from './static-text.tsx';

export function TimestampField({ value, input }: FieldProps): ReactNode {
  const isUnset = !value || value === '0';
  const shown = /^\d{1,11}$/.test(value ?? '') ? <Time value={Number(value) * 1000} /> : value;
  return (
    <StaticText input={input} muted={isUnset}>
      {isUnset ? 'Never' : shown}
    </StaticText>
  );
}
