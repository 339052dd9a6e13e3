import { useSyncExternalStore } from 'react';

const neverChanges = (): (() => void) => () => {};
const inBrowser = (): boolean => true;
const onServer = (): boolean => false;

/** False in the server's markup, and true once the page's script has taken over. */
export function useIsLive(): boolean {
  return useSyncExternalStore(neverChanges, inBrowser, onServer);
}
