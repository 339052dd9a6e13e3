import type { CsvText } from './csv-text.ts';

/** A quote behind a backslash, unless it ends magerun's value column. */
const AFTER_BACKSLASH = /\\"(?!\r?$|,"?\d{4}-\d\d-\d\d )/gm;

/** PHP's fputcsv, and so magerun up to 8, does not double a quote that follows a backslash. */
export function withPhpQuotesDoubled(text: string): string {
  return text.replace(AFTER_BACKSLASH, '\\""');
}

/** Whether the only doubled quotes are those of empty attributes, which doubling would have made four. */
export function hasOnlyEmptyAttributes(text: string): boolean {
  const rest = text.replace(/\w=""(?=\s*\/?>|\s+[\w-]+=)/g, '');
  return rest !== text && !rest.includes('""');
}

/**
 * Doubles the quotes inside each quoted value that `isUndoubled`, as magerun 9 does not. Quotes cannot show where such
 * a value ends, so a row reaches to the next line that starts as a row does.
 */
export function withQuotesDoubled(
  { text, separator, columns }: CsvText,
  isUndoubled: (value: string) => boolean,
): string {
  const valueAt = columns.indexOf('value');
  if (columns.indexOf('path') > valueAt) return text;
  const comma = `[${separator}]`;
  const plain = String.raw`(?:"[^"\r\n]*"|[^"\r\n${separator}]*)`;
  const shapes: Readonly<Record<string, string>> = {
    path: String.raw`"?[\w.-]+/[\w./-]+"?`,
    scope: '"?[A-Za-z]*"?',
    scopeid: String.raw`"?[\w-]*"?`,
  };
  const before = columns
    .slice(0, valueAt)
    .map((column) => (Object.hasOwn(shapes, column) ? shapes[column] : plain) + comma)
    .join('');
  const after = (comma + plain).repeat(columns.length - valueAt - 1);
  const row = new RegExp(String.raw`^(${before}")(.*)("${after}[\r\n]*)$`, 's');
  return text
    .split(new RegExp(String.raw`(?<=[\r\n])(?=${before})`))
    .map((piece) =>
      piece.replace(row, (whole, head: string, value: string, tail: string) =>
        isUndoubled(value) ? head + value.replaceAll('"', '""') + tail : whole,
      ),
    )
    .join('');
}
