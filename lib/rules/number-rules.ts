import { always, optional, type Rule, type RuleTable, unlessEmpty } from './rule.ts';

export const NUMBER_RANGE = /^number-range-(-?[\d.,]+)?-(-?[\d.,]+)?$/;
export const DIGITS_RANGE = /^digits-range-(-?\d+)?-(-?\d+)?$/;
export const RANGE = /^range-(-?\d+)?-(-?\d+)?$/;

type Bounds = readonly [min: string | undefined, max: string | undefined];

/** Reads `1,234.5`, `1.234,5` and `0,5` alike. NaN for anything that is not wholly a finite number. */
export function numberOf(value: string): number {
  let text = value.trim();
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+$/.test(text) || text.lastIndexOf('.') > text.lastIndexOf(',')) {
    text = text.replaceAll(',', '');
  } else if (text.includes(',')) {
    text = text.replaceAll('.', '').replace(',', '.');
  }
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(number) ? number : Number.NaN;
}

function boundsIn(words: readonly string[], pattern: RegExp): Bounds[] {
  return words.flatMap((word) => {
    const match = pattern.exec(word);
    return match ? [[match[1], match[2]] as const] : [];
  });
}

function isWithin(number: number, [min, max]: Bounds): boolean {
  return (min === undefined || number >= numberOf(min)) && (max === undefined || number <= numberOf(max));
}

function inWords([min, max]: Bounds): string {
  if (min === undefined) return max === undefined ? '' : ` of at most ${max}`;
  return max === undefined ? ` of at least ${min}` : ` from ${min} to ${max}`;
}

function bounded(pattern: RegExp): Rule {
  return unlessEmpty((value, words) => {
    const bounds = boundsIn(words, pattern).at(-1) ?? [undefined, undefined];
    const number = numberOf(value);
    return !Number.isNaN(number) && isWithin(number, bounds) ? null : `Enter a number${inWords(bounds)}.`;
  });
}

const span = unlessEmpty((value, words) => {
  const match = /^\d+$/.test(value) ? [value, value, value] : /^(-?\d+)?-(-?\d+)?$/.exec(value);
  const [from, to] = [Number(match?.[1]), Number(match?.[2])];
  const limits = boundsIn(words, RANGE);
  const broken = limits.find(([min, max]) => !isWithin(from, [min, undefined]) || !isWithin(to, [undefined, max]));
  if (match && !(from > to) && !broken) return null;
  const bounds = broken ?? limits[0];
  return `Enter a whole number${bounds ? inWords(bounds) : ''}, or two joined by a hyphen, the lower first.`;
});

const digits = optional(/^\d+$/, 'Enter a whole number, using digits only.');
const notNegative = optional((value) => numberOf(value) >= 0, 'Enter a number of 0 or more.');

export const numberRules: RuleTable = {
  'validate-number': optional(/^\s*-?(\d+(\.\d*)?|\.\d+)\s*$/, 'Enter a number, such as 12 or 0.5.'),
  'validate-digits': digits,
  digits,
  integer: optional(/^-?\d+$/, 'Enter a whole number.'),
  number: optional(/^(-?\d+|-?\d{1,3}(,\d{3})+)?(\.\d+)?$/, 'Enter a number, such as 12 or 1,200.5.'),
  'validate-zero-or-greater': notNegative,
  'validate-not-negative-number': notNegative,
  'validate-greater-than-zero': optional((value) => numberOf(value) > 0, 'Enter a number above 0.'),
  'validate-greater-than-one': always((value) => numberOf(value) > 1, 'Enter a number above 1.'),
  'validate-percents': optional((value) => isWithin(numberOf(value), ['0', '100']), 'Enter a number from 0 to 100.'),
  'not-negative-amount': optional(
    (value) => /^\d+([.,]\d+)*\s*%?$/.test(value.trim()),
    'Enter an amount or a percentage of 0 or more.',
  ),
  'validate-number-range': bounded(NUMBER_RANGE),
  'validate-digits-range': bounded(DIGITS_RANGE),
  'validate-range': span,
  'validate-currency-dollar': optional(
    /^\$?-?((0|[1-9]\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d{0,2})?|\.\d\d?)$/,
    'Enter an amount with at most two decimals, such as 19.90.',
  ),
  'validate-css-length': optional(
    /^(\d+|\d*\.\d+)(px|pc|pt|ex|r?em|ch|v[hw]|mm|cm|in|%)?$/,
    'Enter a CSS length, such as 16px, 1.5rem or 50%.',
  ),
  'validate-image-size-range': optional(/^0*[1-9]\d*x0*[1-9]\d*$/, 'Enter a width and a height, such as 120x80.'),
  'validate-per-page-value-list': optional(/^(\s+|\d+(,\d+)*)$/, 'Enter whole numbers with commas between: 12,24,36.'),
};
