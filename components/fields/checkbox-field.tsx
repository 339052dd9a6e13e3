import type { ReactNode } from 'react';
import { isSetFlag } from '../../lib/rules/index.ts';
import { Checkbox } from '../ui/input.tsx';
import type { FieldProps } from './field-props.ts';

export function CheckboxField({ value, onChange, onBlur, input }: FieldProps): ReactNode {
  return (
    <div className="flex h-8 items-center">
      <Checkbox
        {...input}
        checked={isSetFlag(value)}
        onChange={(event) => onChange(event.target.checked ? '1' : '0')}
        onBlur={onBlur}
      />
    </div>
  );
}
