import type { ReactNode } from 'react';
import { ControlGroup } from './control-group.tsx';
import type { FieldProps } from './field-props.ts';
import { DropDown } from './select-field.tsx';
import { TextField } from './text-field.tsx';

/** Several inputs for one value, which holds their texts with commas between. */
export function PartsField({ field, scope, value, input, onChange, onBlur }: FieldProps): ReactNode {
  if (field.control.type !== 'parts') return null;
  const { parts } = field.control;
  const texts = parts.map((_, at) => value?.split(',')[at] ?? '');

  function change(at: number, text: string | null): void {
    const next = texts.with(at, text?.replaceAll(',', '') ?? '');
    onChange(next.some(Boolean) ? next.join(',') : '');
  }

  return (
    <ControlGroup {...{ input, onBlur }} className="flex gap-3">
      {parts.map(({ label, options }, at) => {
        const id = `${input.id}-${at}`;
        const text = texts[at] ?? '';
        // A shop may hold a month as 1 or as 01.
        const chosen = options?.find((option) => text !== '' && Number(option.value) === Number(text))?.value;
        const Control = options ? DropDown : TextField;
        return (
          <div key={label} className="flex min-w-0 flex-1 items-center gap-2">
            <label id={`${id}-label`} htmlFor={id} className="text-muted">
              {label}
            </label>
            <div className="min-w-0 flex-1">
              <Control
                {...{ field, scope }}
                value={typeof chosen === 'string' ? chosen : text}
                choices={{ options: options ?? [], freeEntry: false }}
                onChange={(next) => change(at, next)}
                input={{
                  id,
                  disabled: input.disabled,
                  'aria-labelledby': `${id}-label`,
                  'aria-describedby': input['aria-describedby'],
                  'aria-invalid': input['aria-invalid'],
                }}
              />
            </div>
          </div>
        );
      })}
    </ControlGroup>
  );
}
