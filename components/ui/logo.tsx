import type { ReactNode } from 'react';

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox="0 0 32 32" aria-hidden="true" className="size-5.5">
        <rect width="32" height="32" rx="8" className="fill-accent" />
        <path d="M8 10h16M13 16h11M18 22h6" strokeWidth="3" strokeLinecap="round" className="stroke-on-accent" />
      </svg>
      storescope
    </span>
  );
}
