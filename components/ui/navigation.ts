/** The progress bar waits this long. Most pages arrive sooner, and then nothing flickers or takes the browser's time. */
const BAR_DELAY_MS = 120;

/** A way to some pages that is quicker than the router. */
export interface Bypass {
  /** The admin seems about to go there. */
  fetchAhead(href: string): void;
  /** Sets out for an address and says so, or leaves it to the router. Either way it calls `stop` first. */
  follow(href: string): boolean;
  /** Gives up the page that is on its way, and says whether there was one. */
  stop(): boolean;
}

export let bypass: Bypass | undefined;

export function setBypass(way: Bypass | undefined): void {
  bypass = way;
}

/** Draws the thin bar on top of the window, until the function that it gives is called. */
export function showProgress(): () => void {
  const timer = setTimeout(() => document.documentElement.toggleAttribute('data-navigating', true), BAR_DELAY_MS);
  return () => {
    clearTimeout(timer);
    document.documentElement.removeAttribute('data-navigating');
  };
}

/** Gives up a page that is slow to come, and says whether there was one. Setting the address makes the router drop it. */
export function stopNavigating(): boolean {
  const isRouting = document.documentElement.hasAttribute('data-navigating');
  if (isRouting) history.replaceState(null, '', location.href);
  return (bypass?.stop() ?? false) || isRouting;
}

/** Moves to another field or filter of the page on view. The router would not tell the page of a new hash. */
export function goWithinPage(href: string): void {
  // Either call also makes the router drop a page that is on its way.
  if (new URL(href, location.href).href === location.href) history.replaceState(null, '', href);
  else history.pushState(null, '', href);
  window.dispatchEvent(new HashChangeEvent('hashchange'));
}
