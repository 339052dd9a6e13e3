import type { ComponentProps, ReactNode } from 'react';
import { cx } from './cx.ts';

/** Styles the plain `thead`, `tr`, `th` and `td` inside it, and scrolls sideways where it does not fit. */
export function Table({ label, className, ...props }: ComponentProps<'table'> & { label: string }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be within reach of the keyboard.
    <div tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table aria-label={label} {...props} className={cx('data-table', className)} />
    </div>
  );
}
