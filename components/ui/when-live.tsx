import type { ReactNode } from 'react';
import { useIsLive } from './use-is-live.ts';

/** Disables its controls until the page's script has arrived, since a click or a text would be lost before that. */
export function WhenLive({ children }: { children: ReactNode }): ReactNode {
  return (
    <fieldset role="none" disabled={!useIsLive()} className="contents">
      {children}
    </fieldset>
  );
}
