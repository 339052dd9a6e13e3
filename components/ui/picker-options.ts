import { fold } from '../../lib/text/fold.ts';

export interface PickerOption {
  readonly value: string;
  readonly label: string;
  /** The heading above a run of options that share it. */
  readonly group?: string;
  /** Muted text at the end of the row. */
  readonly hint?: string;
  /** Further words by which a search finds it. */
  readonly keywords?: string;
  /** Its level in a tree, from 0. */
  readonly depth?: number;
}

/** Keeps the order, so that groups stay whole; `best` is the index of the option that Enter should take. */
export function filterOptions(
  options: readonly PickerOption[],
  query: string,
): { matches: readonly PickerOption[]; best: number } {
  const phrase = fold(query).trim();
  const words = phrase.split(/\s+/);
  const matches = options.filter(({ value, label, group = '', hint = '', keywords = '' }) => {
    const text = fold(`${label} ${group} ${hint} ${keywords}`);
    return fold(value) === phrase || words.every((word) => text.includes(word));
  });
  const tests: ((option: PickerOption) => boolean)[] = [
    ({ label }) => fold(label) === phrase,
    ({ value, hint = '' }) => fold(value) === phrase || fold(hint) === phrase,
    ({ label }) => fold(label).startsWith(phrase),
    ({ label }) => fold(label).includes(phrase),
  ];
  return { matches, best: tests.map((test) => matches.findIndex(test)).find((index) => index >= 0) ?? 0 };
}
