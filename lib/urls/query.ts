export type QueryValue = string | number | boolean | null | undefined | readonly QueryValue[] | Query;

export interface Query {
  readonly [name: string]: QueryValue;
}

/** As PHP's `rawurlencode`, which leaves fewer characters bare than `encodeURIComponent`. */
export function percentEncode(text: string): string {
  // The round trip mends lone surrogates, on which encodeURIComponent throws.
  const wellFormed = new TextDecoder('utf-8', { ignoreBOM: true }).decode(new TextEncoder().encode(text));
  return encodeURIComponent(wellFormed).replace(
    /[!'()*]/g,
    (bare) => `%${bare.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** A malformed escape in a visitor's URL stays as it is. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function scalarText(value: string | number | boolean): string {
  return String(typeof value === 'boolean' ? Number(value) : value);
}

/** A query by top-level name, each with its encoded pairs, so that a later source replaces a name whole. */
export type EncodedQuery = Map<string, string[]>;

function pair(name: string, value: string): string {
  return [name, value].map((text) => percentEncode(text).replaceAll('%20', '+')).join('=');
}

function pairsOf(name: string, value: QueryValue): string[] {
  if (value === null || value === undefined) return [];
  if (typeof value !== 'object') return [pair(name, scalarText(value))];
  return Object.entries(value).flatMap(([key, item]) => pairsOf(`${name}[${key}]`, item));
}

export function encodeQuery(query: Query): EncodedQuery {
  return new Map(Object.entries(query).map(([name, value]) => [name, pairsOf(name, value)]));
}

export function queryOf({ searchParams }: URL): EncodedQuery {
  const query: EncodedQuery = new Map();
  for (const [name, value] of searchParams) {
    const top = name.replace(/\[.*/s, '');
    const pairs = query.get(top) ?? [];
    pairs.push(pair(name, value));
    query.set(top, pairs);
  }
  return query;
}

/** Sorted by name, so that one page has one URL. A later query wins a name. */
export function sortedPairs(...queries: readonly EncodedQuery[]): string[] {
  const merged = new Map(queries.flatMap((query) => [...query]));
  return [...merged.keys()].sort().flatMap((name) => merged.get(name) ?? []);
}
