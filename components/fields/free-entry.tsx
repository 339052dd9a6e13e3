import { type ComponentType, type ReactNode, useState } from 'react';
import type { FieldProps } from './field-props.ts';
import { OrText } from './or-text.tsx';
import { TextField } from './text-field.tsx';

/** Draws `List`, with a way to type any value where the options may be out of date; without options, only that. */
export function FreeEntry({ List, ...props }: FieldProps & { List: ComponentType<FieldProps> }): ReactNode {
  const [typing, setTyping] = useState(false);
  const { choices, input } = props;
  if (choices?.freeEntry === false) return <List {...props} />;
  if (!choices?.options.length) return <TextField {...props} />;
  return (
    <OrText {...props} typing={typing && !input.disabled} onSwap={setTyping}>
      <List {...props} />
    </OrText>
  );
}
