import { useRouter } from 'next/navigation';
import { useEffect } from 'react';
import { fetchData } from '../ui/fetch-data.ts';

const EVERY_MS = 2000;

/** Has the server draw the page again once the shop has moved on from `version`. An open editor keeps what was typed. */
export function useFreshPage(version: string): void {
  const router = useRouter();
  useEffect(() => {
    let seen = version;
    let isStopped = false;
    let timer = setTimeout(poll, EVERY_MS);
    async function poll(): Promise<void> {
      const latest = document.hidden ? undefined : await fetchData<string>('version');
      if (isStopped) return;
      if (latest?.ok && latest.value !== seen) {
        seen = latest.value;
        router.refresh();
      }
      timer = setTimeout(poll, EVERY_MS);
    }
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, [router, version]);
}
