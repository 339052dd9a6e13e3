import type { ReactNode } from 'react';
import { ControlGroup } from './control-group.tsx';
import type { FieldProps } from './field-props.ts';
import { FreeEntry } from './free-entry.tsx';
import { OptionBoxes } from './option-boxes.tsx';
import { useOptions } from './use-options.ts';

export function RadiosField(props: FieldProps): ReactNode {
  return <FreeEntry {...props} List={RadioList} />;
}

function RadioList({ value, choices, onChange, onBlur, input }: FieldProps): ReactNode {
  const { known, strays } = useOptions(choices, value ? [value] : []);
  return (
    <ControlGroup
      {...{ input, onBlur }}
      role="radiogroup"
      aria-required={input['aria-required']}
      className="flex flex-col items-start py-1"
    >
      <OptionBoxes
        options={[...known, ...strays]}
        chosen={[value ?? '']}
        radioName={input.id}
        onToggle={(chosen) => onChange(chosen)}
      />
    </ControlGroup>
  );
}
