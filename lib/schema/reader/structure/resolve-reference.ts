/** The structure path that a reference means, as seen from the element at `from`. Undefined if a `*` has no segment. */
export function resolveReference(reference: string, from: string): string | undefined {
  const own = from.split('/');
  const segments = reference.trim().split('/');
  if (segments.length === 1) return [...own.slice(0, -1), ...segments].join('/');
  const resolved = segments.map((segment, position) => (segment === '*' ? own[position] : segment));
  return resolved.includes(undefined) ? undefined : resolved.join('/');
}
