import { useEffect, useMemo, useState } from 'react';
import type { OverrideHit, SearchIndex } from '../../lib/search/index.ts';
import type { ScopeView } from '../../lib/views/index.ts';
import type { PageName } from '../shell/pages.ts';
import { fetchData } from '../ui/fetch-data.ts';
import type { Finder } from './finder.ts';
import { overrideResults, type Result, resultsOf } from './results.ts';

/** Results per page: just enough to make the list scroll, which asks for more. Each one drawn slows a keystroke. */
const PAGE = 9;
const SHORTEST_VALUE = 3;
const PAUSE_MS = 150;

interface Loaded {
  readonly scope: number;
  /** A new list means that the shell was drawn again, as after a change of language. */
  readonly pages: readonly PageName[];
  readonly index: SearchIndex;
  readonly all: readonly Result[];
  readonly find: Finder<Result>;
}

/** Outlives the dialog, and goes with the shell at sign-out. */
export interface IndexCache {
  current: Loaded | undefined;
}

function useIndex(
  cache: IndexCache,
  scope: ScopeView,
  pages: readonly PageName[],
): { loaded?: Loaded; failure?: string } {
  const [state, setState] = useState<{ loaded?: Loaded; failure?: string }>({
    loaded: cache.current?.scope === scope.id ? cache.current : undefined,
  });

  useEffect(() => {
    async function load(): Promise<void> {
      const version =
        cache.current?.scope === scope.id && cache.current.pages === pages ? cache.current.index.version : '';
      const [outcome, { buildFinder }] = await Promise.all([
        fetchData<SearchIndex | null>('search', { scope: String(scope.id), version }),
        import('./finder.ts'),
      ]);
      if (!outcome.ok) return setState({ failure: outcome.message });
      if (outcome.value) {
        const all = resultsOf(outcome.value, pages, scope);
        cache.current = { scope: scope.id, pages, index: outcome.value, all, find: await buildFinder(all) };
      }
      setState({ loaded: cache.current });
    }
    load().catch(() => setState({ failure: 'The search did not load. Reload the page and try again.' }));
  }, [cache, scope, pages]);
  return state;
}

/** Undefined until the server has answered for this text. */
function useOverrides(text: string): readonly OverrideHit[] | undefined {
  const [answer, setAnswer] = useState<{ text: string; hits: readonly OverrideHit[] }>();
  useEffect(() => {
    if (text.length < SHORTEST_VALUE) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const outcome = await fetchData<OverrideHit[]>('search/values', { q: text });
      if (isWanted) setAnswer({ text, hits: outcome.ok ? outcome.value : [] });
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [text]);
  if (text.length < SHORTEST_VALUE) return [];
  return answer?.text === text ? answer.hits : undefined;
}

interface Results {
  readonly results: readonly Result[];
  /** How many match, shown or not. */
  readonly total: number;
  /** Whether there is nothing to show yet, but may be. */
  readonly isWaiting: boolean;
  /** Whether they match only some of the words, since nothing matches all. */
  readonly isPartial: boolean;
  readonly failure?: string;
  /** Adds a page of results. */
  readonly showMore: () => void;
}

export function useResults(cache: IndexCache, scope: ScopeView, pages: readonly PageName[], query: string): Results {
  const text = query.trim();
  const { loaded, failure } = useIndex(cache, scope, pages);
  const hits = useOverrides(text);
  const whole = useMemo(
    () => (text ? loaded?.find(text) : loaded?.all.filter(({ kind }) => kind === 'page' || kind === 'section')) ?? [],
    [loaded, text],
  );
  const [more, setMore] = useState({ text, count: 0 });
  const count = more.text === text ? more.count : 0;
  // These go after the first page of results, so that a late answer moves nothing that the admin is looking at.
  const elsewhere = useMemo(() => (loaded && hits?.length ? overrideResults(hits, loaded.index) : []), [loaded, hits]);
  const isDeadEnd = hits !== undefined && whole.length + elsewhere.length === 0;
  const matches = useMemo(
    () => (isDeadEnd && loaded ? loaded.find(text, 'most') : whole),
    [isDeadEnd, loaded, text, whole],
  );
  const results = [...matches.slice(0, PAGE), ...elsewhere, ...matches.slice(PAGE, PAGE + count)].slice(
    0,
    PAGE + count,
  );
  const isWaiting = !failure && results.length === 0 && (!loaded || !hits);
  const showMore = (): void => setMore({ text, count: count + PAGE });
  return {
    results,
    showMore,
    total: matches.length + elsewhere.length,
    isWaiting,
    isPartial: isDeadEnd && matches.length > 0,
    failure,
  };
}
