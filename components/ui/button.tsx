import { LoaderCircle } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cx } from './cx.ts';

interface ButtonLook {
  readonly variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  readonly size?: 'sm' | 'md';
}

/** For a link that looks like a button. */
export function buttonClass({ variant = 'secondary', size = 'md' }: ButtonLook = {}): string {
  return cx('button', `button-${variant}`, size === 'sm' && 'button-sm');
}

export interface ButtonProps extends ComponentProps<'button'>, ButtonLook {
  /** Shows a spinner and takes no click, but keeps the focus, which `disabled` would drop. */
  readonly busy?: boolean;
}

export function Button({ variant, size, busy, className, children, ...props }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      {...props}
      {...(busy && { 'aria-disabled': true, type: 'button', onClick: undefined })}
      className={cx(buttonClass({ variant, size }), className)}
    >
      {busy && <LoaderCircle className="motion-safe:animate-spin" />}
      {children}
    </button>
  );
}

/** Its child is the icon; `label` is its name. */
export function IconButton({ label, className, children, ...props }: ButtonProps & { label: string }): ReactNode {
  return (
    <Button variant="ghost" aria-label={label} title={label} {...props} className={cx('button-icon', className)}>
      {!props.busy && children}
    </Button>
  );
}
