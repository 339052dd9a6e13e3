import type { ReactNode } from 'react';
import { buttonClass } from './button.tsx';
import { Link } from './link.tsx';

interface PagerProps {
  /** From 1. */
  readonly page: number;
  readonly pages: number;
  readonly hrefOf: (page: number) => string;
}

export function Pager({ page, pages, hrefOf }: PagerProps): ReactNode {
  if (pages < 2) return null;
  return (
    <nav aria-label="Pages" className="flex items-center gap-2">
      <span className="mr-auto text-muted">
        Page {page} of {pages}
      </span>
      {page > 1 && (
        <Link href={hrefOf(page - 1)} className={buttonClass()}>
          Previous
        </Link>
      )}
      {page < pages && (
        <Link href={hrefOf(page + 1)} className={buttonClass()}>
          Next
        </Link>
      )}
    </nav>
  );
}
