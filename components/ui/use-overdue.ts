import { useEffect, useState } from 'react';
import { PATIENCE_MS } from './use-polling.ts';

export const OVERDUE = 'The server has not answered yet. If you leave now, this may still be done, unseen.';

/** Whether a request has been on its way for so long that the admin must be allowed to stop waiting. */
export function useOverdue(busy: boolean): boolean {
  const [isOverdue, setOverdue] = useState(false);
  useEffect(() => {
    if (!busy) return;
    const timer = setTimeout(() => setOverdue(true), PATIENCE_MS);
    return () => {
      clearTimeout(timer);
      setOverdue(false);
    };
  }, [busy]);
  return isOverdue;
}
