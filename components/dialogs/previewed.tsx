import type { ReactNode } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { Notice } from '../ui/notice.tsx';
import { Skeleton } from '../ui/skeleton.tsx';

interface PreviewedProps<Preview> {
  /** Undefined while it is on its way. */
  readonly outcome: Outcome<Preview> | undefined;
  readonly children: (preview: Preview) => ReactNode;
}

/** What a change would do, once the server has said so, or why it would be refused. */
export function Previewed<Preview>({ outcome, children }: PreviewedProps<Preview>): ReactNode {
  if (!outcome) return <Skeleton className="h-20" />;
  return outcome.ok ? children(outcome.value) : <Notice tone="danger">{outcome.message}</Notice>;
}
