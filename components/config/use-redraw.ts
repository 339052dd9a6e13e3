import { useRouter } from 'next/navigation';
import { useCallback } from 'react';

/** Has the server draw the page and the shell anew. */
export function useRedraw(): () => void {
  const router = useRouter();
  return useCallback(() => {
    // The router may hold another page or filter than the address names, and would then reload the page whole.
    router.replace(location.href, { scroll: false });
    router.refresh();
  }, [router]);
}
