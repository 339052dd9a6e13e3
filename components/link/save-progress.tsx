import { CircleCheck, LoaderCircle, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Progress } from '../../lib/link/index.ts';
import { fetchData } from '../ui/fetch-data.ts';
import { patience } from '../ui/use-polling.ts';
import { StepsLeft, WaitsFor } from './delivery.tsx';
import { RefreshButton } from './stale-pages.tsx';

/** Most deliveries end within a few seconds; after that, nobody is watching closely. */
const POLL_MS = { first: 250, most: 1500 };

/** Undefined until the first answer, and null for a revision that had nothing to send. */
function useProgress(revision: number): Progress | null | undefined {
  const [progress, setProgress] = useState<Progress | null>();
  useEffect(() => {
    let isStopped = false;
    let timer = setTimeout(poll, POLL_MS.first, POLL_MS.first);
    async function poll(waited: number): Promise<void> {
      const answer = await fetchData<Progress[]>('link/progress', { revision: String(revision) }, patience());
      if (isStopped) return;
      const now = answer.ok ? (answer.value[0] ?? null) : undefined;
      if (now !== undefined) setProgress(now);
      const wait = Math.min(waited * 1.2, POLL_MS.most);
      if (now !== null && (now?.delivery !== 'live' || now.pagesAreStale)) timer = setTimeout(poll, wait, wait);
    }
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, [revision]);
  return progress;
}

/** Follows a save on its way to the linked shop. */
export default function SaveProgress({ revision }: { revision: number }): ReactNode {
  const progress = useProgress(revision);
  if (progress === null) return null;
  if (!progress || progress.isUnderWay) {
    return (
      <p className="flex gap-1.5 text-muted">
        <LoaderCircle className="mt-0.5 motion-safe:animate-spin" />
        {progress?.reason ?? 'It is being sent to the shop.'}
      </p>
    );
  }
  if (progress.delivery !== 'live') {
    return (
      <div className="flex gap-1.5">
        <TriangleAlert className="mt-0.5 text-warning" />
        <WaitsFor reason={progress.reason} />
      </div>
    );
  }
  return (
    <>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <p className="flex gap-1.5 font-medium">
          <CircleCheck className="mt-0.5 text-success" />
          Live in the shop{progress.pagesAreStale ? ', but cached pages are stale.' : '.'}
        </p>
        {progress.pagesAreStale && <RefreshButton isRefreshing={progress.isRefreshing} />}
      </div>
      <StepsLeft steps={progress.stepsLeft} />
    </>
  );
}
