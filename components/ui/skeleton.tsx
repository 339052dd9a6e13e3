import type { ReactNode } from 'react';
import { cx } from './cx.ts';

/** Stands in for what is still loading. */
export function Skeleton({ className = 'h-8' }: { className?: string }): ReactNode {
  return (
    <div className={cx('rounded-md bg-hover motion-safe:animate-pulse', className)}>
      <span className="sr-only">Loading…</span>
    </div>
  );
}
