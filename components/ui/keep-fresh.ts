'use client';

import { useRouter } from 'next/navigation';
import { useTransition } from 'react';
import { fetchData } from './fetch-data.ts';
import { patience, usePolling } from './use-polling.ts';

/**
 * Has the server draw the page again once its data has moved on from `version`, which a page takes before it reads
 * anything, and which `route` gives. Open dialogs and what was typed stay.
 */
export function KeepFresh({ version, route = 'version' }: { version: string; route?: string }): null {
  const router = useRouter();
  const [isRedrawing, startTransition] = useTransition();
  usePolling(async (stopped) => {
    const latest = await fetchData<string>(route, {}, patience());
    if (!latest.ok || latest.value === version || isRedrawing || stopped.aborted) return;
    startTransition(() => router.refresh());
  });
  return null;
}
