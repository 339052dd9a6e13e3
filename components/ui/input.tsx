// Without `autoComplete="off"`, a browser that comes Back to a page puts old values into its controls, unknown to React.
import type { ComponentProps, ReactNode } from 'react';
import { cx } from './cx.ts';

export function Input({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input autoComplete="off" {...props} className={cx('control', className)} />;
}

export function Textarea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return <textarea autoComplete="off" rows={4} {...props} className={cx('control block', className)} />;
}

export function Select({ className, ...props }: ComponentProps<'select'>): ReactNode {
  return <select autoComplete="off" {...props} className={cx('control control-select truncate', className)} />;
}

/** With a `label` it wraps itself in one, which then takes `className`. Pass `type="radio"` for a radio button. */
export function Checkbox({ label, className, ...props }: ComponentProps<'input'> & { label?: ReactNode }): ReactNode {
  const box = 'size-4 shrink-0 enabled:cursor-pointer';
  if (label === undefined)
    return <input type="checkbox" autoComplete="off" {...props} className={cx(box, className)} />;
  return (
    <label className={cx('inline-flex min-h-6 items-center gap-2 has-disabled:text-muted', className)}>
      <input type="checkbox" autoComplete="off" {...props} className={box} />
      <span className="min-w-0">{label}</span>
    </label>
  );
}
