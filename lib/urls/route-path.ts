import { percentDecode, percentEncode } from './query.ts';

/** `name/controller/action`, of which the later parts may be missing, and the `key/value` pairs that follow. */
export interface Route {
  readonly parts: readonly string[];
  readonly params: ReadonlyMap<string, string>;
}

const PARTS = 3;

export function parseRoute(text: string): Route {
  const segments = text.split('/').filter((segment) => segment !== '');
  const params = new Map<string, string>();
  for (let at = PARTS; at + 1 < segments.length; at += 2) {
    params.set(percentDecode(segments[at] ?? ''), percentDecode(segments[at + 1] ?? ''));
  }
  return { parts: segments.slice(0, PARTS), params };
}

/** Parameters are told from parts by position, so with any of them a missing part is written `index`. */
export function routePath({ parts, params }: Route, { encode }: { encode: boolean }): string {
  const pairs = [...params].filter(([, value]) => value !== '').flat();
  const padded = pairs.length > 0 ? Array.from({ length: PARTS }, (_, at) => parts[at] ?? 'index') : parts;
  return [...padded, ...(encode ? pairs.map(percentEncode) : pairs)].map((segment) => `${segment}/`).join('');
}
