'use client';

import NextLink, { useLinkStatus } from 'next/link';
import { type ComponentProps, type ReactNode, useEffect } from 'react';

/** Most pages arrive sooner, and then nothing flickers, nor takes the browser's time. */
const BAR_DELAY_MS = 120;

/** Draws the thin bar on top of the window for as long as a page is on its way. */
export function useProgressBar(pending: boolean): void {
  useEffect(() => {
    if (!pending) return;
    const timer = setTimeout(() => document.documentElement.toggleAttribute('data-navigating', true), BAR_DELAY_MS);
    return () => {
      clearTimeout(timer);
      document.documentElement.removeAttribute('data-navigating');
    };
  }, [pending]);
}

function Progress(): null {
  useProgressBar(useLinkStatus().pending);
  return null;
}

/** Does not prefetch: every page shows live values, and a prefetched one would be stale. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} {...props}>
      {children}
      <Progress />
    </NextLink>
  );
}
