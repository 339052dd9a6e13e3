import type { ReactNode } from 'react';
import type { FieldProps } from './field-props.ts';
import { StaticText } from './static-text.tsx';

export function LabelField({ value, input }: FieldProps): ReactNode {
  return (
    <StaticText input={input} muted={!value}>
      {value || 'Not set'}
    </StaticText>
  );
}
