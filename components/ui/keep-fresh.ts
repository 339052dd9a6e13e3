'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useEffectEvent, useTransition } from 'react';
import { fetchData } from './fetch-data.ts';

/** Soon, since Back brings a page that is as old as its first visit. */
const FIRST_MS = 300;
const EVERY_MS = 1500;

/**
 * Has the server draw the page again once its data has moved on from `version`, which a page takes before it reads
 * anything. Open dialogs and what was typed stay.
 */
export function KeepFresh({ version }: { version: string }): null {
  const router = useRouter();
  const [isRedrawing, startTransition] = useTransition();
  const hear = useEffectEvent((latest: string) => {
    if (latest !== version && !isRedrawing) startTransition(() => router.refresh());
  });

  useEffect(() => {
    let isStopped = false;
    let timer = setTimeout(poll, FIRST_MS);
    async function poll(): Promise<void> {
      const latest = document.hidden ? undefined : await fetchData<string>('version');
      if (isStopped) return;
      if (latest?.ok) hear(latest.value);
      timer = setTimeout(poll, EVERY_MS);
    }
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, []);
  return null;
}
