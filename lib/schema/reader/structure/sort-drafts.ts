import { type Draft, mapIn, trimmedIn } from './draft.ts';

/** By `sortOrder`; ties keep the order of merging. */
export function sorted(drafts: ReadonlyMap<string, Draft>): Draft[] {
  return [...drafts.values()].sort((a, b) => (sortOrderOf(a) ?? 0) - (sortOrderOf(b) ?? 0));
}

export function sortOrderOf(draft: Draft): number | null {
  const text = trimmedIn(draft.data, 'sortOrder');
  if (text === null) return null;
  const number = Number.parseFloat(text);
  return Number.isFinite(number) ? number : 0;
}

/** A group's `sort_fields` orders them by the text of another property instead. */
export function sortedChildren(parent: Draft): Draft[] {
  const by = trimmedIn(parent.data, 'sort_fields', 'by');
  const textOf = (draft: Draft): string => trimmedIn(draft.data, by ?? '') ?? '';
  const children = sorted(parent.children);
  if (by) children.sort((a, b) => textOf(a).localeCompare(textOf(b), 'en', { numeric: true }));
  return mapIn(parent.data.get('sort_fields')).has('direction_desc') ? children.reverse() : children;
}
