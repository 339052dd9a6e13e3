import type { ReactNode } from 'react';
import { cx } from '../ui/cx.ts';
import { Input } from '../ui/input.tsx';
import type { FieldProps } from './field-props.ts';

/** As the browser's picker wants it: `#rrggbb`. */
function swatchOf(value: string): string | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(value.trim().toLowerCase())?.[1];
  return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

export function ColorField({ field: { control }, value, onChange, onBlur, input }: FieldProps): ReactNode {
  const withHash = control.type !== 'color' || control.withHash;
  const swatch = swatchOf(value ?? '');
  return (
    <div className="flex gap-1.5">
      <Input
        {...input}
        autoComplete="off"
        spellCheck={false}
        placeholder={withHash ? '#rrggbb' : 'rrggbb'}
        className="font-mono"
        value={value ?? ''}
        onChange={(event) => onChange(event.target.value)}
        onBlur={onBlur}
      />
      <Input
        type="color"
        aria-label="Pick from a palette"
        aria-describedby={input['aria-labelledby']}
        disabled={input.disabled}
        className={cx(
          'h-8 w-10 shrink-0 px-1 py-0.5 enabled:cursor-pointer',
          !swatch && '[&::-webkit-color-swatch]:opacity-0',
        )}
        value={swatch ?? '#ffffff'}
        onChange={(event) => onChange(event.target.value.slice(withHash ? 0 : 1))}
        onBlur={onBlur}
      />
    </div>
  );
}
