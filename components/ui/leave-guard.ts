'use client';

import { useRouter } from 'next/navigation';
import { useCallback, useEffect, useLayoutEffect, useTransition } from 'react';
import { FILTER_PARAMETER } from './address.ts';
import { useProgressBar } from './link.tsx';
import { bypass, goWithinPage, stopNavigating } from './navigation.ts';
import { toast } from './toast.tsx';

/** The history entry of a page that has unsaved changes. */
interface GuardedEntry {
  readonly href: string;
  readonly state: unknown;
}

const guards = new Set<GuardedEntry>();
/** Set once the user has agreed to leave, so that the browser does not ask a second time. */
let agreed = false;

function pageOf(address: URL): string {
  address.hash = '';
  address.searchParams.delete(FILTER_PARAMETER);
  return address.href;
}

function isSamePage(href: string, from: string = location.href): boolean {
  return pageOf(new URL(href, from)) === pageOf(new URL(from));
}

export const hasUnsavedChanges = (): boolean => guards.size > 0;

/** Asks if anything is unsaved, and says whether to go on. */
export function confirmLeave(): boolean {
  if (guards.size === 0) return true;
  agreed = window.confirm('You have unsaved changes. Leave and discard them?');
  return agreed;
}

/** While active, a reload, a link, Back and `useGuardedNavigate` all ask first. */
export function useLeaveGuard(active: boolean): void {
  // Stop a navigation that is under way: an edit begun after a click on a link would be lost with the page, unasked.
  useEffect(() => {
    if (active && stopNavigating()) toast('You began to edit, so you are still on the same page, in the same scope.');
  }, [active]);
  // After every render, since the page may have rewritten its own URL.
  useEffect(() => {
    if (!active) return;
    const entry = { href: location.href, state: history.state };
    guards.add(entry);
    return () => void guards.delete(entry);
  });
}

/** Gives a function that goes to a URL unless the user chooses to stay, and says whether it went. */
export function useGuardedNavigate(): (href: string) => boolean {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  useProgressBar(pending);
  return useCallback(
    (href) => {
      if (isSamePage(href)) {
        bypass?.stop();
        goWithinPage(href);
        return true;
      }
      if (!confirmLeave()) return false;
      if (!bypass?.follow(href)) startTransition(() => router.push(href));
      return true;
    },
    [router],
  );
}

function onClick(event: MouseEvent): void {
  agreed = false;
  const link = event.target instanceof Element ? event.target.closest('a') : null;
  if (!link?.href || link.target === '_blank' || link.hasAttribute('download')) return;
  if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  if (isSamePage(link.href)) {
    // The router would fetch the page again, and leave it if the session has ended.
    if (guards.size > 0 && !link.hash) event.preventDefault();
    return;
  }
  if (confirmLeave()) return;
  event.preventDefault();
  event.stopPropagation();
}

function onPopState(event: PopStateEvent): void {
  const [entry] = guards;
  if (!entry || isSamePage(location.href, entry.href) || confirmLeave()) return;
  // The address has changed already: keep the router from hearing of it, and put it back.
  event.stopImmediatePropagation();
  history.pushState(entry.state, '', entry.href);
}

function onBeforeUnload(event: BeforeUnloadEvent): void {
  if (guards.size > 0 && !agreed) event.preventDefault();
}

/** Mounted once, with the root layout: its `popstate` listener has to precede the router's. */
export function LeaveGuard(): null {
  useLayoutEffect(() => {
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    window.addEventListener('click', onClick, options);
    window.addEventListener('popstate', onPopState, options);
    window.addEventListener('beforeunload', onBeforeUnload, options);
    window.addEventListener('input', () => (agreed = false), options);
    return () => listeners.abort();
  }, []);
  return null;
}
