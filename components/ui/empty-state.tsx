import type { ReactNode } from 'react';

interface EmptyStateProps {
  readonly icon?: ReactNode;
  readonly title: ReactNode;
  readonly children?: ReactNode;
  readonly actions?: ReactNode;
}

export function EmptyState({ icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className="flex flex-col items-center gap-1 px-4 py-12 text-center">
      {icon && <div className="mb-2 rounded-lg border bg-subtle p-2.5 text-muted [&>svg]:size-5">{icon}</div>}
      <p className="font-medium wrap-anywhere">{title}</p>
      {children && <div className="max-w-md text-muted wrap-anywhere">{children}</div>}
      {actions && <div className="mt-3 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
