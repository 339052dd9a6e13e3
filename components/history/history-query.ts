/** The filters of the history page, as they stand in its address. */
export const HISTORY_KEYS = [
  'path',
  'website',
  'store',
  'default',
  'actor',
  'since',
  'until',
  'before',
  'revision',
] as const;
export type HistoryQuery = Partial<Record<(typeof HISTORY_KEYS)[number], string>>;

export function historyAddress(query: HistoryQuery): string {
  const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value)).toString();
  return search ? `/history?${search}` : '/history';
}
