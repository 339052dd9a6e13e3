import type { ReactNode } from 'react';
import type { FieldProps } from './field-props.ts';
import { StaticText } from './static-text.tsx';

export function HiddenField({ input }: FieldProps): ReactNode {
  return (
    <StaticText input={input} muted>
      The module keeps this value itself.
    </StaticText>
  );
}
