import type { Value } from '../../schema/index.ts';

const NAMES: Readonly<Record<string, string>> = {
  ' ': 'a space',
  '\t': 'a tab',
  '\n': 'a line break',
  '\r': 'a carriage return',
  '\u00a0': 'a no-break space',
  '\u00ad': 'a soft hyphen',
  '\u200b': 'a zero-width space',
  '\ufeff': 'a byte-order mark',
};
const BLANK = /[\s\p{C}\p{Default_Ignorable_Code_Point}]/gu;
const OTHER_ALPHABET = /^[\p{Script=Cyrillic}\p{Script=Greek}]{1,2}$/u;
/** A list shows no more than this of a text. */
const IN_SIGHT = { characters: 200, lines: 4 };
const LONGEST = 30;

function spelt(piece: readonly string[], byCodes: boolean): string {
  const text = piece.join('');
  if (text === '') return 'nothing';
  if (piece.length > 4 || !(byCodes || text.replace(BLANK, '') === ''))
    return JSON.stringify(piece.slice(0, LONGEST).join('') + (piece.length > LONGEST ? '…' : ''));
  const codeOf = (letter: string): string => `U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  return piece.map((letter) => NAMES[letter] ?? codeOf(letter)).join(' and ');
}

/** Spells out how two values differ, where a reader could not see it. `looksSame` says that they have one label. */
export function unseenDifference(
  before: Value | undefined,
  after: Value | undefined,
  looksSame = false,
): string | undefined {
  if (after && !before && after.replace(BLANK, '') === '') return `The value is only ${spelt([...after], false)}.`;
  if (!before || !after) return undefined;
  const plain = (text: string): string => text.replace(/\r\n?/g, '\n');
  const endsOf = (text: string): string => (text.includes('\r\n') ? 'CRLF' : text.includes('\r') ? 'CR' : 'LF');
  if (plain(before) === plain(after) && endsOf(before) !== endsOf(after))
    return `Only the line ends differ: ${endsOf(before)} becomes ${endsOf(after)}.`;

  const [old, current] = [[...before], [...after]];
  let [start, end] = [0, 0];
  const shorter = Math.min(old.length, current.length);
  while (start < shorter && old[start] === current[start]) start++;
  while (start + end < shorter && old.at(-1 - end) === current.at(-1 - end)) end++;
  const [gone, come] = [old.slice(start, old.length - end), current.slice(start, current.length - end)];

  const outline = (text: string): string => text.normalize('NFKC').replace(BLANK, '');
  const pieces = [gone.join(''), come.join('')];
  const isLookalike =
    outline(before) === outline(after) ||
    (pieces.some((piece) => OTHER_ALPHABET.test(piece)) && pieces.some((piece) => /^[a-z]{1,2}$/i.test(piece)));
  const line = old.slice(0, start).join('').split('\n').length;
  if (!isLookalike && !looksSame && start < IN_SIGHT.characters && line <= IN_SIGHT.lines) return undefined;

  if (gone.length > 4 && before.trim() === after.trim())
    return 'Only the white space at its start and its end differs.';
  const edge = start === 0 && end > 0 ? 'At the start' : end === 0 && start > 0 ? 'At the end' : undefined;
  const where = edge ?? (line > 1 ? `In line ${line}` : `At character ${start + 1}`);
  const [from, to] = [spelt(gone, isLookalike), spelt(come, isLookalike)];
  return `${where}, ${gone.length === 0 ? `it adds ${to}` : come.length === 0 ? `it drops ${from}` : `${from} becomes ${to}`}.`;
}
