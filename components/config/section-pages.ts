// The sections that this tab has fetched as data: those that it may be about to open, and those that Back may ask for.
import { addressOf } from '../ui/address.ts';
import { patience } from '../ui/use-polling.ts';
import type { SentPage } from './sent-page.ts';

/** How long a page that was fetched ahead may wait for its click. */
const AHEAD_MS = 30_000;
const MOST_KEPT = 8;

/** `no-form`: the server has something else to show at that address. */
type Fetched = SentPage | 'no-form' | 'no-answer';

const ahead = new Map<string, { readonly at: number; readonly page: Promise<Fetched> }>();
const visited = new Map<string, SentPage>();
/** The revision of the last section that was on view. An older page would show the admin's own save undone. */
let seen = 0;

function keep<Value>(kept: Map<string, Value>, dataUrl: string, value: Value): void {
  kept.delete(dataUrl);
  kept.set(dataUrl, value);
  for (const oldest of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(oldest);
}

const isCurrent = (page: Fetched | undefined): page is SentPage =>
  typeof page === 'object' && page.view.values.revision >= seen;

/** Where the data of an address comes from, if it is a section's. Addresses with the same data are the same page. */
export function dataUrlOf({ pathname, search }: Pick<URL, 'pathname' | 'search'>): string | undefined {
  const section = /^\/config\/([^/]+)$/.exec(pathname)?.[1];
  if (!section) return undefined;
  const query = new URLSearchParams(search);
  const [website, store] = [query.get('website') ?? '', query.get('store') ?? ''];
  const build = process.env.STORESCOPE_BUILD_ID ?? 'dev';
  // The path holds the section's id escaped already.
  return `${addressOf('/data/section', { build, website, store })}&section=${section}`;
}

export async function fetchPage(dataUrl: string): Promise<Fetched> {
  try {
    const response = await fetch(dataUrl, { headers: { prefer: 'outcome' }, signal: patience() });
    if (response.status === 200) return await response.json();
    return response.status < 500 ? 'no-form' : 'no-answer';
  } catch {
    return 'no-answer';
  }
}

function fetchedAhead(dataUrl: string): Promise<Fetched> | undefined {
  const fetched = ahead.get(dataUrl);
  return fetched && Date.now() - fetched.at < AHEAD_MS ? fetched.page : undefined;
}

export function fetchAhead(dataUrl: string): void {
  if (!fetchedAhead(dataUrl)) keep(ahead, dataUrl, { at: Date.now(), page: fetchPage(dataUrl) });
}

/** The page that was fetched ahead, unless this tab has seen a save since; else a new one. */
export async function takePage(dataUrl: string): Promise<Fetched> {
  const fetched = fetchedAhead(dataUrl);
  ahead.delete(dataUrl);
  const page = fetched && (await fetched);
  return isCurrent(page) ? page : fetchPage(dataUrl);
}

export function noteVisit(dataUrl: string, page: SentPage): void {
  keep(visited, dataUrl, page);
}

export function noteRevision(revision: number): void {
  seen = revision;
}

/** The page as it was last opened, unless this tab has seen a save since. */
export function lastVisit(dataUrl: string): SentPage | undefined {
  const page = visited.get(dataUrl);
  return isCurrent(page) ? page : undefined;
}

export function forgetPages(): void {
  ahead.clear();
  visited.clear();
}
