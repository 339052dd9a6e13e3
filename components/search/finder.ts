import { fold } from '../../lib/text/fold.ts';
import { Vocabulary } from './vocabulary.ts';

export interface Findable {
  readonly kind: 'page' | 'section' | 'group' | 'field';
  readonly label: string;
  readonly path: string;
  readonly trail: readonly string[];
  readonly storagePath?: string;
  readonly value?: string;
  readonly stored?: string;
  readonly notes?: string;
}

/** Gives the entries that match every word of a query, best first; or those that match the most of its words. */
export type Finder<Entry> = (query: string, words?: 'every' | 'most') => Entry[];

/** How much a word counts for by where it stands. */
const WEIGHT = { label: 10, trail: 6, path: 4, value: 3, notes: 2 };
const KIND_BONUS = { page: 3, section: 3, group: 1, field: 0 };
const MOST_TERMS = 16;
/** Building in slices keeps each task short, so that typing goes on meanwhile. */
const SLICE = 150;

function wordsOf(text: string): string[] {
  return fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
}

function pathBonus({ path, storagePath = '' }: Findable, typed: string): number {
  const paths = [path.toLowerCase(), storagePath.toLowerCase()];
  if (paths.includes(typed)) return 100;
  return paths.some((each) => each.includes(typed)) ? 40 : 0;
}

/**
 * Scores what the words alone do not tell: that the whole query is the label, a path or the value. Short and shallow
 * wins a tie.
 */
function bonusFor(typed: string, phrase: string): (entry: Findable, label: string) => number {
  const mayBePath = /[/_]/.test(typed);
  return (entry, label) => {
    const byLabel = label === phrase ? 8 : label.startsWith(phrase) ? 3 : label.includes(phrase) ? 2 : 0;
    const byValue = entry.value?.length === typed.length && entry.value.toLowerCase() === typed ? 3 : 0;
    const byPath = mayBePath ? pathBonus(entry, typed) : 0;
    return byPath + byLabel + byValue + KIND_BONUS[entry.kind] - label.length / 40 - entry.trail.length / 4;
  };
}

/** What one term finds. A first letter may match thousands of entries, and a word a few. */
interface Found {
  readonly indexes: readonly number[];
  /** By index; 0 for an entry that the term fails. */
  readonly scores: Float32Array;
}

/** The entries that most of the terms find, or all of them. */
function sharedBy(found: readonly Found[], words: 'every' | 'most'): readonly number[] {
  if (words === 'every') {
    const [rarest, ...others] = found.toSorted((a, b) => a.indexes.length - b.indexes.length);
    return others.reduce((kept, { scores }) => kept.filter((index) => scores[index]), rarest?.indexes ?? []);
  }
  const counts = new Map<number, number>();
  let most = 0;
  for (const index of found.flatMap(({ indexes }) => indexes)) {
    const count = (counts.get(index) ?? 0) + 1;
    counts.set(index, count);
    most = Math.max(most, count);
  }
  return [...counts.keys()].filter((index) => counts.get(index) === most);
}

export async function buildFinder<Entry extends Findable>(entries: readonly Entry[]): Promise<Finder<Entry>> {
  /** By word: the entries that hold it, each with the weight of its best place. */
  const holders = new Map<string, Map<number, number>>();
  const labels: string[] = [];
  for (const [
    index,
    { label, trail, path, storagePath = '', value = '', stored = '', notes = '' },
  ] of entries.entries()) {
    if (index % SLICE === SLICE - 1) await new Promise((resume) => setTimeout(resume));
    const add = (text: string, weight: number): void => {
      for (const word of wordsOf(text)) holders.set(word, (holders.get(word) ?? new Map()).set(index, weight));
    };
    add(notes, WEIGHT.notes);
    add(`${value} ${stored}`, WEIGHT.value);
    add(`${path} ${storagePath}`, WEIGHT.path);
    add(trail.join(' '), WEIGHT.trail);
    add(label, WEIGHT.label);
    labels.push(wordsOf(label).join(' '));
  }
  const vocabulary = new Vocabulary([...holders.keys()]);

  function lookUp(term: string): Found {
    const [indexes, scores] = [[] as number[], new Float32Array(entries.length)];
    for (const [word, closeness] of vocabulary.readingsOf(term)) {
      holders.get(word)?.forEach((weight, index) => {
        if (!scores[index]) indexes.push(index);
        scores[index] = Math.max(scores[index] ?? 0, weight * closeness);
      });
    }
    return { indexes, scores };
  }

  /** The last query's terms, kept because the earlier words stay the same while one is typed. */
  let last = new Map<string, Found>();

  return (query, words = 'every') => {
    const terms = wordsOf(query).slice(0, MOST_TERMS);
    last = new Map(terms.map((term) => [term, last.get(term) ?? lookUp(term)]));
    const found = terms.flatMap((term) => last.get(term) ?? []);
    const bonusOf = bonusFor(query.trim().toLowerCase(), terms.join(' '));
    const matches: { entry: Entry; index: number; score: number }[] = [];
    for (const index of sharedBy(found, words)) {
      const entry = entries[index];
      if (!entry) continue;
      let score = bonusOf(entry, labels[index] ?? '');
      for (const { scores } of found) score += scores[index] ?? 0;
      matches.push({ entry, index, score });
    }
    // A tie keeps the order of the pages.
    return matches.sort((a, b) => b.score - a.score || a.index - b.index).map(({ entry }) => entry);
  };
}
