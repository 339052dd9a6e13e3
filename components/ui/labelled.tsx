import { type ComponentProps, type ReactNode, useId } from 'react';
import { cx } from './cx.ts';
import { Input } from './input.tsx';

interface Labelling {
  readonly label: ReactNode;
  readonly hint?: ReactNode;
  readonly error?: string | null;
  readonly className?: string;
}

interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby'?: string;
  readonly 'aria-invalid'?: true;
}

/** A label above any control, with its error and hint below: `{(control) => <Select {...control} />}`. */
export function Labelled({
  label,
  hint,
  error,
  className,
  children,
}: Labelling & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const describedBy = cx(error && `${id}-error`, Boolean(hint) && `${id}-hint`);
  return (
    <div className={cx('flex min-w-0 flex-col gap-1', className)}>
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {children({ id, 'aria-describedby': describedBy || undefined, 'aria-invalid': error ? true : undefined })}
      {error && (
        <p id={`${id}-error`} role="alert" className="text-xs text-danger">
          {error}
        </p>
      )}
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function LabelledInput({
  label,
  hint,
  error,
  className,
  ...props
}: Labelling & Omit<ComponentProps<'input'>, 'id'>): ReactNode {
  return <Labelled {...{ label, hint, error, className }}>{(control) => <Input {...control} {...props} />}</Labelled>;
}
