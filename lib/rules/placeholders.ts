const BASE_URL = /\{\{(unsecure|secure)_base_url\}\}/g;
/** No real base URL is longer, and the bound keeps a value full of placeholders from swelling. */
const MAX_BASE_URL = 2048;

function fill(value: string, read: (path: string) => string | null, filling: readonly string[]): string {
  const filled = new Map<string, string | null>();
  return value.replace(BASE_URL, (placeholder, kind: string) => {
    if (!filled.has(kind)) {
      const stored = filling.includes(kind) ? null : read(`web/${kind}/base_url`);
      filled.set(kind, stored && stored.length <= MAX_BASE_URL ? fill(stored, read, [...filling, kind]) : null);
    }
    const url = filled.get(kind);
    return url && url.length <= MAX_BASE_URL ? url : placeholder;
  });
}

/**
 * Puts the base URLs, as `read` gives them for the scope being read, in place of `{{unsecure_base_url}}` and
 * `{{secure_base_url}}`. A placeholder whose URL is empty, or leads back to itself, stays.
 */
export function fillPlaceholders(value: string, read: (path: string) => string | null): string {
  return value.includes('_base_url}}') ? fill(value, read, []) : value;
}
