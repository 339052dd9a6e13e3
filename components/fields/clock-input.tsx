import type { ReactNode } from 'react';
import { Input } from '../ui/input.tsx';
import type { ClockFormat } from './clock-formats.ts';
import type { FieldProps } from './field-props.ts';
import { OrText } from './or-text.tsx';
import { useDraft } from './use-draft.ts';

const LATEST = { time: undefined, date: '9999-12-31', 'datetime-local': '9999-12-31T23:59:59' };

/** Modules store dates in formats of their own, so text that the browser's picker cannot show is edited as it is. */
export function ClockInput({ format, ...props }: FieldProps & { format: ClockFormat }): ReactNode {
  const { value, onBlur, input } = props;
  const [typing, change] = useDraft(props, (text) => Boolean(text) && format.toInput(text ?? '') === undefined);
  return (
    <OrText {...props} typing={typing} onChange={(text) => change(true, text)} onSwap={(next) => change(next, value)}>
      <Input
        {...input}
        type={format.type}
        step={1}
        max={LATEST[format.type]}
        value={format.toInput(value ?? '') ?? ''}
        onChange={({ target }) => change(false, target.value && format.toStored(target.value))}
        onBlur={onBlur}
      />
    </OrText>
  );
}
