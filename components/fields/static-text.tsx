import type { ReactNode } from 'react';
import { cx } from '../ui/cx.ts';
import type { FieldProps } from './field-props.ts';

interface StaticTextProps extends Pick<FieldProps, 'input'> {
  readonly muted?: boolean;
  readonly children: ReactNode;
}

/** Text in the place of a control, still named by the field's label. */
export function StaticText({ input, muted, children }: StaticTextProps): ReactNode {
  return (
    <div
      id={input.id}
      role="note"
      aria-labelledby={input['aria-labelledby']}
      aria-describedby={input['aria-describedby']}
      tabIndex={-1}
      className={cx('rounded-md whitespace-pre-wrap wrap-anywhere not-empty:py-1.5', muted && 'text-muted')}
    >
      {children}
    </div>
  );
}
