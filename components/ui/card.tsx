import type { ComponentProps, ReactNode } from 'react';
import { cx } from './cx.ts';

interface CardProps extends Omit<ComponentProps<'section'>, 'title'> {
  readonly title?: ReactNode;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
  /** No padding, for a table or a list that runs from edge to edge. */
  readonly flush?: boolean;
}

export function Card({ title, description, actions, flush, className, children, ...props }: CardProps): ReactNode {
  return (
    <section {...props} className={cx('min-w-0 overflow-clip rounded-lg border bg-surface', className)}>
      {title && (
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2 border-b px-4 py-3">
          <div className="min-w-0 flex-1 basis-48">
            <h2 className="font-semibold wrap-anywhere">{title}</h2>
            {description && <p className="text-muted">{description}</p>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {flush ? children : <div className="p-4">{children}</div>}
    </section>
  );
}
