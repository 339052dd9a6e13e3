import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from './link.tsx';

export function LinkRows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y">{children}</ul>;
}

interface LinkRowProps {
  readonly href: string;
  readonly icon?: ReactNode;
  readonly title: ReactNode;
  /** A quieter line under the title. */
  readonly children?: ReactNode;
  readonly aside?: ReactNode;
}

/** A line of a summary, all of which leads to the details. */
export function LinkRow({ href, icon, title, children, aside }: LinkRowProps): ReactNode {
  return (
    <li>
      <Link href={href} className="flex items-start gap-2.5 px-4 py-2.5 -outline-offset-2 hover:bg-hover">
        {icon}
        <span className="min-w-0 flex-1 wrap-anywhere">
          <span className="font-medium">{title}</span> <span className="block text-muted empty:hidden">{children}</span>
        </span>{' '}
        <span className="text-muted tabular-nums empty:hidden">{aside}</span>
        <ChevronRight className="mt-0.5 shrink-0 text-muted" />
      </Link>
    </li>
  );
}
