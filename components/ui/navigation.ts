/** The progress bar waits this long. Most pages arrive sooner, and then nothing flickers or takes the browser's time. */
const BAR_DELAY_MS = 120;

/** A way to some pages that is quicker than the router. */
export interface Bypass {
  /** The admin seems about to go there. */
  fetchAhead(href: string): void;
  /** Sets out for an address, or gives false to leave it to the router. Either way it calls `stop` first. */
  follow(href: string): boolean;
  /** Gives up the page that is on its way. */
  stop(): void;
}

export let bypass: Bypass | undefined;

export function setBypass(way: Bypass | undefined): void {
  bypass = way;
}

let waits = 0;

/** Draws the thin bar on top of the window, until the function that it gives is called, once. */
export function showProgress(): () => void {
  waits++;
  const timer = setTimeout(() => document.documentElement.toggleAttribute('data-navigating', true), BAR_DELAY_MS);
  return () => {
    clearTimeout(timer);
    if (--waits === 0) document.documentElement.removeAttribute('data-navigating');
  };
}

/** Gives up a page that is on its way, and says whether there was one. Setting the address makes the router drop it. */
export function stopNavigating(): boolean {
  if (waits === 0) return false;
  bypass?.stop();
  history.replaceState(null, '', location.href);
  return true;
}

/** Moves to another field or filter of the page on view. The router would not tell the page of a new hash. */
export function goWithinPage(href: string): void {
  // Either call also makes the router drop a page that is on its way.
  if (new URL(href, location.href).href === location.href) history.replaceState(null, '', href);
  else history.pushState(null, '', href);
  window.dispatchEvent(new HashChangeEvent('hashchange'));
}
