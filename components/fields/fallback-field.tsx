import type { ReactNode } from 'react';
import type { FieldProps } from './field-props.ts';
import { TextField } from './text-field.tsx';

export function FallbackField(props: FieldProps): ReactNode {
  const { control } = props.field;
  const name = control.type === 'fallback' ? control.missing : control.type;
  return <AsText {...props} reason={`storescope has no control for ${name}`} />;
}

/** The stored text, free to edit, with the reason why there is nothing better. */
export function AsText({ reason, ...props }: FieldProps & { reason: string }): ReactNode {
  return (
    <div className="flex flex-col gap-1">
      <TextField {...props} />
      <p className="text-xs text-muted wrap-anywhere">Shown as text: {reason}.</p>
    </div>
  );
}
