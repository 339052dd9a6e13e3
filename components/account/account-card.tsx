import type { ReactNode } from 'react';
import { Card } from '../ui/card.tsx';

interface AccountCardProps {
  readonly title: ReactNode;
  readonly description: ReactNode;
  /** The controls, which stand beside the words. */
  readonly children?: ReactNode;
}

export function AccountCard({ title, description, children }: AccountCardProps): ReactNode {
  return (
    <Card>
      <div className="flex flex-wrap items-center gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h2 className="flex items-center gap-2 font-semibold">{title}</h2>
          <p className="text-muted">{description}</p>
        </div>
        <div className="flex flex-wrap gap-2">{children}</div>
      </div>
    </Card>
  );
}
