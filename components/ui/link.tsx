'use client';

import NextLink, { useLinkStatus } from 'next/link';
import { type ComponentProps, type ReactNode, useEffect, useRef } from 'react';
import { bypass, showProgress } from './navigation.ts';

/** How long a pointer must rest on a link before its page is fetched, so that passing over a list fetches nothing. */
const DWELL_MS = 40;

type LinkProps = Omit<ComponentProps<typeof NextLink>, 'href' | 'prefetch' | 'onNavigate'> & { readonly href: string };

export function useProgressBar(pending: boolean): void {
  useEffect(() => (pending ? showProgress() : undefined), [pending]);
}

function Progress(): null {
  useProgressBar(useLinkStatus().pending);
  return null;
}

/** The router does not prefetch: every page shows live values, and a prefetched one may be stale. */
export function Link({ children, ...props }: LinkProps): ReactNode {
  return (
    <NextLink {...props} prefetch={false} onNavigate={(event) => bypass?.follow(props.href) && event.preventDefault()}>
      {children}
      <Progress />
    </NextLink>
  );
}

/** Has the bypass fetch its page once the admin seems about to follow it. */
export function EagerLink(props: LinkProps): ReactNode {
  const timer = useRef<number>(undefined);
  const leave = (): void => clearTimeout(timer.current);

  function arrive(): void {
    leave();
    timer.current = window.setTimeout(() => bypass?.fetchAhead(props.href), DWELL_MS);
  }

  return (
    <Link {...props} onPointerEnter={arrive} onPointerLeave={leave} onFocus={arrive} onBlur={leave} onClick={leave} />
  );
}
