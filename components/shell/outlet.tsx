import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useLayoutEffect, useState, useTransition } from 'react';
import { flushSync } from 'react-dom';
import { fetchPage, forgetPages, noteVisit, sourceOf } from '../config/section-pages.ts';
import { SectionScreen } from '../config/section-screen.tsx';
import { hasUnsavedChanges } from '../ui/leave-guard.ts';
import { useProgressBar } from '../ui/link.tsx';
import { setBypass } from '../ui/navigation.ts';
import { type Arrival, SectionBypass } from './section-bypass.ts';

interface OutletProps {
  /** Changes whenever the server has drawn the shell anew, which outdates every page. */
  readonly drawing: object;
  /** What a page's title ends in. */
  readonly titleSuffix: string;
  /** The router's page. */
  readonly children: ReactNode;
}

function useBypass(show: (arrival: Arrival) => void): SectionBypass {
  const router = useRouter();
  const [isRouting, startTransition] = useTransition();
  useProgressBar(isRouting);
  function route(href: string, anew: boolean): void {
    startTransition(() => {
      router.push(href);
      if (anew) router.refresh();
    });
  }
  const [bypass] = useState(() => new SectionBypass({ show, route }));
  useLayoutEffect(() => {
    setBypass(bypass);
    // After the leave guard, and before the router.
    window.addEventListener('popstate', bypass.onPopState, { capture: true });
    return () => {
      bypass.stop();
      setBypass(undefined);
      window.removeEventListener('popstate', bypass.onPopState, { capture: true });
    };
  }, [bypass]);
  return bypass;
}

/** The page of the address: a section that has bypassed the router, or else the router's own. */
export function Outlet({ drawing, titleSuffix, children }: OutletProps): ReactNode {
  const search = useSearchParams().toString();
  const source = sourceOf({ pathname: usePathname(), search });
  const [arrival, setArrival] = useState<Arrival>();
  // The section is drawn at once, and the router follows with the address. When that moves elsewhere, so does the page.
  const [routed, setRouted] = useState(source);
  if (routed !== source) {
    setRouted(source);
    if (arrival?.source !== source) setArrival(undefined);
  }
  const bypass = useBypass((next) => flushSync(() => setArrival(next)));
  useLayoutEffect(() => bypass.settle(arrival?.source ?? source, arrival !== undefined));

  // Before the effects of the pages, which note their visit.
  // biome-ignore lint/correctness/useExhaustiveDependencies: `drawing` is only a signal.
  useLayoutEffect(() => forgetPages, [drawing]);

  if (!arrival) return children;
  return (
    <Bypassed
      key={arrival.source}
      {...{ arrival, drawing, titleSuffix }}
      search={arrival.source === source ? search : arrival.search}
    />
  );
}

interface BypassedProps extends Omit<OutletProps, 'children'> {
  readonly arrival: Arrival;
  readonly search: string;
}

function Bypassed({ arrival, search, drawing, titleSuffix }: BypassedProps): ReactNode {
  const { source, isReturn } = arrival;
  const [{ page, drawnFor }, setFetched] = useState({ page: arrival.page, drawnFor: arrival.page && drawing });
  useProgressBar(!page);
  useLayoutEffect(() => {
    if (!isReturn) scrollTo(0, 0);
  }, [isReturn]);
  useEffect(() => {
    if (page) noteVisit(source, page);
  }, [source, page]);

  useEffect(() => {
    if (drawnFor === drawing) return;
    let isWanted = true;
    void fetchPage(source).then((newer) => {
      if (!isWanted) return;
      if (newer) setFetched({ page: newer, drawnFor: drawing });
      // The server has something else to show, which must not replace an edit.
      else if (!hasUnsavedChanges()) location.reload();
    });
    return () => {
      isWanted = false;
    };
  }, [source, drawing, drawnFor]);

  if (!page) return null;
  return (
    <>
      <title>{page.view.label + titleSuffix}</title>
      <SectionScreen page={page} search={search} />
    </>
  );
}
