import type { ReactNode } from 'react';
import { cx } from './cx.ts';

/** The column in which a page's blocks stand, evenly spaced. */
export function Page({ wide, children }: { wide?: boolean; children: ReactNode }): ReactNode {
  return (
    <div className={cx('mx-auto flex w-full flex-col gap-4 px-4 py-6 md:px-8', !wide && 'max-w-5xl')}>{children}</div>
  );
}

interface PageHeaderProps {
  readonly title: ReactNode;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
}

export function PageHeader({ title, description, actions }: PageHeaderProps): ReactNode {
  return (
    <div className="flex flex-wrap items-start gap-x-4 gap-y-3">
      <div className="min-w-0 flex-1 basis-64">
        <h1 className="text-xl leading-8 font-semibold tracking-tight wrap-anywhere">{title}</h1>
        {description && <p className="max-w-2xl text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  );
}
