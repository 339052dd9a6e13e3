import { usePathname, useRouter, useSearchParams, useSelectedLayoutSegments } from 'next/navigation';
import { type ReactNode, useLayoutEffect, useState, useTransition } from 'react';
import { flushSync } from 'react-dom';
import { dataUrlOf, forgetPages } from '../config/section-pages.ts';
import { useProgressBar } from '../ui/link.tsx';
import { setBypass } from '../ui/navigation.ts';
import { BypassedSection } from './bypassed-section.tsx';
import { type Routed, SectionBypass, type Visit } from './section-bypass.ts';

interface OutletProps {
  /** Another object whenever the server has drawn the shell anew. */
  readonly shell: object;
  /** What a page's title ends in. */
  readonly titleSuffix: string;
  /** The router's page. */
  readonly children: ReactNode;
}

function useBypass(setVisit: (visit: Visit) => void, routed: Routed): SectionBypass {
  const router = useRouter();
  const [isRouting, startTransition] = useTransition();
  useProgressBar(isRouting);
  const [bypass] = useState(
    () =>
      new SectionBypass(
        {
          show: (visit) => flushSync(() => setVisit(visit)),
          route: (href, anew) =>
            startTransition(() => {
              router.push(href);
              if (anew) router.refresh();
            }),
          freeze: (isFrozen) => document.querySelector('main')?.toggleAttribute('inert', isFrozen),
        },
        routed,
      ),
  );
  useLayoutEffect(() => {
    setBypass(bypass);
    // After the leave guard, and before the router.
    window.addEventListener('popstate', bypass.onPopState, { capture: true });
    return () => {
      bypass.end();
      setBypass(undefined);
      window.removeEventListener('popstate', bypass.onPopState, { capture: true });
    };
  }, [bypass]);
  return bypass;
}

/** The page of the address: a section that has bypassed the router, or else the router's own. */
export function Outlet({ shell, titleSuffix, children }: OutletProps): ReactNode {
  const search = useSearchParams().toString();
  const routed: Routed = {
    dataUrl: dataUrlOf({ pathname: usePathname(), search }),
    search,
    heldPath: `/${useSelectedLayoutSegments().join('/')}`,
  };
  const [lastSet, setVisit] = useState<Visit>();
  const bypass = useBypass(setVisit, routed);
  const visit = bypass.visitAt(routed, lastSet);
  if (visit !== lastSet) setVisit(visit);
  useLayoutEffect(() => bypass.noteDrawn(routed, visit));

  // A layout effect, since the pages note their visit in later ones.
  // biome-ignore lint/correctness/useExhaustiveDependencies: `shell` is only a signal.
  useLayoutEffect(() => forgetPages, [shell]);

  if (!visit) return children;
  return (
    <BypassedSection
      key={visit.dataUrl}
      {...{ ...visit, shell, titleSuffix }}
      search={visit.dataUrl === routed.dataUrl ? search : visit.search}
    />
  );
}
