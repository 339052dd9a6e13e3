import UFuzzy from '@leeoniya/ufuzzy';

/** How much a match counts for by how close it is. */
const CLOSENESS = { whole: 1, start: 0.8, inside: 0.4, typo: 0.35 };
const SHORTEST_TYPO = 4;

const fuzzy = new UFuzzy({
  intraMode: 1,
  unicode: true,
  interSplit: '[^\\p{L}\\p{N}]+',
  intraSplit: null,
  // The vocabulary holds only words, and a class of all letters takes milliseconds to compile.
  intraChars: '.',
  intraRules: () => ({ intraSlice: [1, Number.POSITIVE_INFINITY], intraIns: 1, intraSub: 1, intraTrn: 1, intraDel: 1 }),
});

function differsAtAnEnd(word: string, term: string): boolean {
  if (Math.abs(word.length - term.length) > 1) return false;
  const swapped = `${term[1]}${term[0]}${term.slice(2)}`;
  const [head, tail] = [term.slice(0, -1), term.slice(1)];
  return word === swapped || word === tail || word === head || word.slice(1) === tail || word.slice(0, -1) === head;
}

/** All the words that can be found. */
export class Vocabulary {
  readonly #words: readonly string[];
  /** The words between spaces, since one long text is searched sooner than thousands of short ones. */
  readonly #text: string;
  readonly #byInitial = new Map<string, string[]>();

  constructor(words: readonly string[]) {
    this.#words = words;
    this.#text = ` ${words.join(' ')} `;
    for (const word of words) {
      if (!this.#byInitial.get(word.charAt(0))?.push(word)) this.#byInitial.set(word.charAt(0), [word]);
    }
  }

  *#containing(term: string): Generator<string> {
    const text = this.#text;
    for (let at = text.indexOf(term); at >= 0; ) {
      const end = text.indexOf(' ', at);
      yield text.slice(text.lastIndexOf(' ', at) + 1, end);
      at = text.indexOf(term, end);
    }
  }

  /** The words that a term may stand for, each with its closeness. */
  readingsOf(term: string): Map<string, number> {
    const readings = new Map<string, number>();
    const alike = this.#byInitial.get(term.charAt(0)) ?? [];
    // One or two Latin letters are inside nearly every word; one Chinese character is a word.
    const mayBeInside = !/^[a-z\d]{1,2}$/.test(term);
    for (const word of mayBeInside ? this.#containing(term) : alike) {
      if (word.startsWith(term)) readings.set(word, word === term ? CLOSENESS.whole : CLOSENESS.start);
      else if (mayBeInside) readings.set(word, CLOSENESS.inside);
    }
    if (term.length < SHORTEST_TYPO || /\d/.test(term) || readings.has(term)) return readings;

    // uFuzzy forgives nothing in the first letter or the last, so those are tried apart.
    const typos = [
      ...(fuzzy.filter(alike, term) ?? []).map((index) => alike[index]),
      ...(readings.size > 0 ? [] : this.#words.filter((word) => differsAtAnEnd(word, term))),
    ];
    for (const word of typos) if (word && !readings.has(word)) readings.set(word, CLOSENESS.typo);
    return readings;
  }
}
