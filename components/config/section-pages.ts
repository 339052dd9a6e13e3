// The sections that this tab has fetched as data: those that it may be about to open, and those that Back may ask for.
import { addressOf } from '../ui/address.ts';
import { patience } from '../ui/use-polling.ts';
import type { SentPage } from './sent-page.ts';
import { isBehind } from './use-fresh-values.ts';

/** How long a page that was fetched ahead may wait for its click. */
const AHEAD_MS = 30_000;
const MOST_KEPT = 8;

const ahead = new Map<string, { readonly at: number; readonly page: Promise<SentPage | undefined> }>();
const visited = new Map<string, SentPage>();

function keep<Value>(kept: Map<string, Value>, source: string, value: Value): void {
  kept.delete(source);
  kept.set(source, value);
  for (const oldest of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(oldest);
}

/** Where the data of an address comes from, if it is a section's. Addresses with the same source are the same page. */
export function sourceOf({ pathname, search }: Pick<URL, 'pathname' | 'search'>): string | undefined {
  const section = /^\/config\/([^/]+)$/.exec(pathname)?.[1];
  if (!section) return undefined;
  const query = new URLSearchParams(search);
  const [website, store] = [query.get('website') ?? '', query.get('store') ?? ''];
  return `${addressOf('/data/section', { build: process.env.STORESCOPE_BUILD_ID ?? 'dev', website, store })}&section=${section}`;
}

/** Undefined when only the router can show that address, or say what is wrong. */
export async function fetchPage(source: string): Promise<SentPage | undefined> {
  try {
    const response = await fetch(source, { headers: { prefer: 'outcome' }, signal: patience() });
    return response.status === 200 ? await response.json() : undefined;
  } catch {
    return undefined;
  }
}

function fetchedAhead(source: string): Promise<SentPage | undefined> | undefined {
  const fetched = ahead.get(source);
  return fetched && Date.now() - fetched.at < AHEAD_MS ? fetched.page : undefined;
}

export function fetchAhead(source: string): void {
  if (!fetchedAhead(source)) keep(ahead, source, { at: Date.now(), page: fetchPage(source) });
}

/** The page that was fetched ahead, unless this tab has seen a save since; else a new one. */
export async function takePage(source: string): Promise<SentPage | undefined> {
  const fetched = fetchedAhead(source);
  ahead.delete(source);
  const page = fetched && (await fetched);
  return page && !isBehind(page.view) ? page : fetchPage(source);
}

export function noteVisit(source: string, page: SentPage): void {
  keep(visited, source, page);
}

export function lastVisit(source: string): SentPage | undefined {
  return visited.get(source);
}

export function forgetPages(): void {
  ahead.clear();
  visited.clear();
}
