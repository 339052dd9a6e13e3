/** Text as a search compares it: in lower case, and without accents. */
export function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** The folded words of a query, which may be a trail of labels as the pages print it. */
export function wordsIn(query: string): string[] {
  return fold(query).match(/[^\s›]+/g) ?? [];
}

/** A test for texts that hold every word of a query, in any order. */
export function holdingWords(query: string): (text: string) => boolean {
  const words = wordsIn(query);
  return (text) => {
    const folded = fold(text);
    return words.every((word) => folded.includes(word));
  };
}
